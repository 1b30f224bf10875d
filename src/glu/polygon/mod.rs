//! The polygon tessellator's state, and what it makes of a finished polygon.

mod error;
mod job;
mod properties;
mod recorder;

pub use error::TessError;
pub use job::{Combination, Delivery, Job, Output, SetCallbacks};
pub use recorder::{Data, Recorder, Stage, is_in_range};
