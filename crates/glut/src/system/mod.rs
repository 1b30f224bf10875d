//! The window system: winit, and beside it what winit lacks.

pub mod connection;
pub mod server;
mod wayland;
mod x11;
