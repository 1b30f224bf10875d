//! From the events of the window system to the callbacks of the program.

mod input;
pub mod main_loop;
