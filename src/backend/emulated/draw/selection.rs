//! Selection: the name stack, and the records of what was hit (OpenGL 2.1, section 5.2).
#![forbid(unsafe_code)]

use super::records::Records;
use crate::fixed::{Processed, Sink, Viewport};
use crate::gl_error::{GlError, GlResult, require};

/// The least that the specification allows, and Mesa's.
pub const MAX_NAME_DEPTH: usize = 64;

/// The state of selection.
#[derive(Debug, Default)]
pub struct Selector {
    pub records: Records,
    pub names: Vec<u32>,
    hits: i32,
    /// The least and the greatest window depth since the names last changed, if there was a hit.
    depths: Option<[f32; 2]>,
}

impl Selector {
    pub fn hit(&mut self, depth: f32) {
        let [least, greatest] = self.depths.unwrap_or([depth; 2]);
        self.depths = Some([least.min(depth), greatest.max(depth)]);
    }

    fn record_hit(&mut self) {
        if let Some(depths) = self.depths.take() {
            // The cast clamps.
            let scaled = |depth: f32| (f64::from(depth) * f64::from(u32::MAX)).round() as u32;
            self.records.write(&[self.names.len() as u32]);
            self.records.write(&depths.map(scaled));
            self.records.write(&self.names);
            self.hits = self.hits.saturating_add(1);
        }
    }

    pub fn clear_names(&mut self) -> GlResult {
        self.record_hit();
        self.names.clear();
        Ok(())
    }

    pub fn push_name(&mut self, name: u32) -> GlResult {
        require(self.names.len() < MAX_NAME_DEPTH, GlError::StackOverflow)?;
        self.record_hit();
        self.names.push(name);
        Ok(())
    }

    pub fn pop_name(&mut self) -> GlResult {
        require(!self.names.is_empty(), GlError::StackUnderflow)?;
        self.record_hit();
        self.names.pop();
        Ok(())
    }

    pub fn load_name(&mut self, name: u32) -> GlResult {
        require(!self.names.is_empty(), GlError::InvalidOperation)?;
        self.pop_name()?;
        self.push_name(name)
    }

    /// Writes the last record, and returns how many there are.
    pub fn finish(&mut self) -> i32 {
        self.record_hit();
        self.names.clear();
        std::mem::take(&mut self.hits)
    }

    pub fn sink(&mut self, viewport: Viewport) -> impl Sink {
        HitSink {
            selector: self,
            viewport,
        }
    }
}

struct HitSink<'a> {
    selector: &'a mut Selector,
    viewport: Viewport,
}

impl Sink for HitSink<'_> {
    fn point(&mut self, vertex: &Processed) {
        self.selector.hit(self.viewport.to_window(vertex.clip).z);
    }

    fn segment(&mut self, ends: [&Processed; 2]) {
        ends.into_iter().for_each(|end| self.point(end));
    }

    fn triangle(&mut self, corners: &[Processed; 3]) {
        corners.iter().for_each(|corner| self.point(corner));
    }
}
