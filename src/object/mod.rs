//! `GLU_EXT_nurbs_object`: surfaces that are kept, and evaluated and trimmed on the GPU.
//!
//! ```text
//!              knots, loops --> trim cells --+
//! Definition --+                             +-- Resident, in the pool --each draw--> Frame:
//!              control points --> net -------+        tiles and skirts, as a few instanced draws
//! ```

mod accuracy;
mod definition;
mod drawer;
mod frame;
mod instance;
mod painter;
mod pool;
mod resident;
mod shaders;
mod store;
mod visibility;

pub use accuracy::Accuracy;
pub use definition::{Change, Definition};
pub use drawer::Drawer;
pub use painter::Painters;
pub use shaders::{EVALUATE_SHADER, TRIMMING_SHADER};
pub use store::Store;
