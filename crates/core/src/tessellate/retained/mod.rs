//! A surface prepared for evaluation and trimming elsewhere, at any tolerance.
//!
//! ```text
//! knots and loops ----> Arcs -> Outline: coverage, borders, runs --+
//!                                                                  +-- error --> Layout
//! knots and points ---> Net, Bends --------------------------------+
//! ```
//!
//! Nothing left of the error depends on it, and the outline does not depend on the control points.
//! A *place* is a point of the unit square, which stands for the rectangle around the trims.

mod bends;
mod layout;
mod net;
mod preparer;
mod shares;
mod trims;

pub use bends::Bends;
pub use layout::{Band, Layout, Slice, TILE};
pub use net::{MOST_SPLINE_ORDER, Net};
pub use preparer::Preparer;
pub use shares::{SEAL, Shares};
pub use trims::{Border, Conic, Cover, Ground, Outline, for_each_row};
