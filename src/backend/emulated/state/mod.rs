//! What the layer keeps besides the state that shaders see.

mod arrays;
mod attribute_stacks;
mod driver_state;
mod elements;
pub mod given_names;
pub mod image_formats;
mod lists;
mod primitive;
mod stand_ins;
mod textures;

pub use arrays::{ArrayKind, Arrays};
pub use attribute_stacks::{ClientFrame, MAX_ATTRIB_DEPTH, SavedTexture, ServerFrame, Stacks};
pub use driver_state::{DriverState, set_clear_depth, set_depth_range};
pub use elements::{Elements, VertexRange, restart_index, with_bytes};
pub use lists::{Command, Commands, Lists, Nesting, Recording, Scope};
pub use primitive::{MAX_VERTICES, Primitives, VertexCall, spell_out};
pub use stand_ins::StandIns;
pub use textures::{Bindings, Extras, Textures, claim};
