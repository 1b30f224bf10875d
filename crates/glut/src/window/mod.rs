//! Windows and subwindows.

pub mod cursor;
pub mod state;
pub mod top_level;
pub mod tree;
