//! The exported functions. What is not here is absent, so a program that needs it fails to link.

mod arguments;
mod callbacks;
mod game_mode;
mod menus;
mod opengl;
mod shapes;
mod start;
mod state;
mod strings;
mod text;
mod windows;
