//! GLUT's fonts: freely licensed glyphs, fitted to GLUT's measures. `docs/glut.md` has the credits.

mod advances;
pub mod bitmap;
pub mod ink;
pub mod stroke;
