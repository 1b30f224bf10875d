//! `GLU_EXT_nurbs_object`: surfaces that are kept, and evaluated and trimmed on the GPU.
//!
//! ```text
//! Definition --edit--> Resident, in the pool: patches ---each draw--> tiles --+--> a few
//!                                             boundary --each draw--> skirts -+    instanced draws
//! ```

mod definition;
mod drawer;
mod frame;
mod painter;
mod pool;
mod resident;
mod store;
mod trim_cells;

pub use definition::Definition;
pub use drawer::Drawer;
pub use frame::Accuracy;
pub use painter::{EVALUATE_SHADER, Painters, TRIMMING_SHADER};
pub use store::Store;
