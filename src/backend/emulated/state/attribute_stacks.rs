//! What `glPushAttrib` and `glPushClientAttrib` save.
#![forbid(unsafe_code)]

use super::arrays::Arrays;
use super::driver_state::DriverState;
use crate::evaluator::Settings;
use crate::fixed::State;

pub const MAX_ATTRIB_DEPTH: usize = 32;

/// A texture of unit 0, with its filters and wrap modes.
#[derive(Debug)]
pub struct SavedTexture {
    pub target: u32,
    pub name: u32,
    pub parameters: [u32; 4],
}

#[derive(Debug)]
pub struct ServerFrame {
    pub mask: u32,
    pub state: State,
    pub matrix_mode: u32,
    pub evaluator: Settings,
    pub capabilities: Vec<(u32, bool)>,
    pub hints: Vec<(u32, i32)>,
    pub textures: Vec<SavedTexture>,
    pub driver: Option<Box<DriverState>>,
}

#[derive(Debug)]
pub struct ClientFrame {
    pub arrays: Option<Arrays>,
    pub pixel_storage: Vec<(u32, i32)>,
}

/// The server and the client stack.
#[derive(Debug, Default)]
pub struct Stacks {
    pub server: Vec<ServerFrame>,
    pub client: Vec<ClientFrame>,
}
