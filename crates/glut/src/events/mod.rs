//! From the events of the window system to the callbacks of the program.

mod keys;
pub mod main_loop;
mod menus;
mod pointer;
mod windows;
