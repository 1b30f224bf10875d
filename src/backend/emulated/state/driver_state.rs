//! The part of the attribute groups that the driver keeps.
#![forbid(unsafe_code)]

use crate::host::gl;

/// The groups of which the driver keeps a part.
const GROUPS: u32 = gl::LINE_BIT
    | gl::POLYGON_BIT
    | gl::PIXEL_MODE_BIT
    | gl::DEPTH_BUFFER_BIT
    | gl::STENCIL_BUFFER_BIT
    | gl::VIEWPORT_BIT
    | gl::COLOR_BUFFER_BIT
    | gl::SCISSOR_BIT;

/// Each face, and the names of its stencil state.
const STENCIL: [(u32, [u32; 7]); 2] = [
    (
        gl::FRONT,
        [
            gl::STENCIL_FUNC,
            gl::STENCIL_REF,
            gl::STENCIL_VALUE_MASK,
            gl::STENCIL_WRITEMASK,
            gl::STENCIL_FAIL,
            gl::STENCIL_PASS_DEPTH_FAIL,
            gl::STENCIL_PASS_DEPTH_PASS,
        ],
    ),
    (
        gl::BACK,
        [
            gl::STENCIL_BACK_FUNC,
            gl::STENCIL_BACK_REF,
            gl::STENCIL_BACK_VALUE_MASK,
            gl::STENCIL_BACK_WRITEMASK,
            gl::STENCIL_BACK_FAIL,
            gl::STENCIL_BACK_PASS_DEPTH_FAIL,
            gl::STENCIL_BACK_PASS_DEPTH_PASS,
        ],
    ),
];

/// Each group is `None` unless it was saved.
#[derive(Debug)]
pub struct DriverState {
    is_es: bool,
    line_width: Option<[f32; 1]>,
    polygon: Option<PolygonState>,
    read_buffer: Option<u32>,
    depth: Option<DepthBuffer>,
    stencil: Option<StencilBuffer>,
    /// With the depth range.
    viewport: Option<([i32; 4], [f32; 2])>,
    color: Option<ColorBuffer>,
    scissor: Option<[i32; 4]>,
}

impl DriverState {
    /// `None` if `mask` has no group of the driver's. The box keeps such a frame quick to move.
    pub fn save(mask: u32, is_es: bool) -> Option<Box<Self>> {
        (mask & GROUPS != 0).then(|| Box::new(Self::read(mask, is_es)))
    }

    fn read(mask: u32, is_es: bool) -> Self {
        let has = |group: u32| mask & group != 0;
        let viewport = || (gl::integers(gl::VIEWPORT), gl::floats(gl::DEPTH_RANGE));
        Self {
            is_es,
            line_width: has(gl::LINE_BIT).then(|| gl::floats(gl::LINE_WIDTH)),
            polygon: has(gl::POLYGON_BIT).then(PolygonState::save),
            read_buffer: has(gl::PIXEL_MODE_BIT).then(|| gl::name(gl::READ_BUFFER)),
            depth: has(gl::DEPTH_BUFFER_BIT).then(DepthBuffer::save),
            stencil: has(gl::STENCIL_BUFFER_BIT).then(StencilBuffer::save),
            viewport: has(gl::VIEWPORT_BIT).then(viewport),
            color: has(gl::COLOR_BUFFER_BIT).then(|| ColorBuffer::save(is_es)),
            scissor: has(gl::SCISSOR_BIT).then(|| gl::integers(gl::SCISSOR_BOX)),
        }
    }

    pub fn restore(&self) {
        if let Some([width]) = self.line_width {
            gl::LineWidth(width);
        }
        if let Some(polygon) = &self.polygon {
            polygon.restore();
        }
        if let Some(buffer) = self.read_buffer {
            gl::ReadBuffer(buffer);
        }
        if let Some(depth) = &self.depth {
            depth.restore(self.is_es);
        }
        if let Some(stencil) = &self.stencil {
            stencil.restore();
        }
        if let Some(([x, y, width, height], [near, far])) = self.viewport {
            gl::Viewport(x, y, width, height);
            set_depth_range(self.is_es, near.into(), far.into());
        }
        if let Some(color) = &self.color {
            color.restore();
        }
        if let Some([x, y, width, height]) = self.scissor {
            gl::Scissor(x, y, width, height);
        }
    }
}

#[derive(Debug)]
struct PolygonState {
    culled_face: u32,
    front_face: u32,
    offset_factor: f32,
    offset_units: f32,
}

impl PolygonState {
    fn save() -> Self {
        Self {
            culled_face: gl::name(gl::CULL_FACE_MODE),
            front_face: gl::name(gl::FRONT_FACE),
            offset_factor: gl::floats::<1>(gl::POLYGON_OFFSET_FACTOR)[0],
            offset_units: gl::floats::<1>(gl::POLYGON_OFFSET_UNITS)[0],
        }
    }

    fn restore(&self) {
        gl::CullFace(self.culled_face);
        gl::FrontFace(self.front_face);
        gl::PolygonOffset(self.offset_factor, self.offset_units);
    }
}

#[derive(Debug)]
struct DepthBuffer {
    function: u32,
    write_mask: u8,
    clear_value: f32,
}

impl DepthBuffer {
    fn save() -> Self {
        Self {
            function: gl::name(gl::DEPTH_FUNC),
            write_mask: gl::integer(gl::DEPTH_WRITEMASK) as u8,
            clear_value: gl::floats::<1>(gl::DEPTH_CLEAR_VALUE)[0],
        }
    }

    fn restore(&self, is_es: bool) {
        gl::DepthFunc(self.function);
        gl::DepthMask(self.write_mask);
        set_clear_depth(is_es, self.clear_value.into());
    }
}

#[derive(Debug)]
struct StencilBuffer {
    clear_value: i32,
    /// As [`STENCIL`], with values for the names.
    faces: [(u32, [u32; 7]); 2],
}

impl StencilBuffer {
    fn save() -> Self {
        Self {
            clear_value: gl::integer(gl::STENCIL_CLEAR_VALUE),
            faces: STENCIL.map(|(face, names)| (face, names.map(gl::name))),
        }
    }

    fn restore(&self) {
        gl::ClearStencil(self.clear_value);
        for (face, values) in self.faces {
            let [function, reference, value_mask, write_mask, operations @ ..] = values;
            let [fail, depth_fail, pass] = operations;
            gl::StencilFuncSeparate(face, function, reference as i32, value_mask);
            gl::StencilMaskSeparate(face, write_mask);
            gl::StencilOpSeparate(face, fail, depth_fail, pass);
        }
    }
}

#[derive(Debug)]
struct ColorBuffer {
    blend_factors: [u32; 4],
    blend_equations: [u32; 2],
    blend_color: [f32; 4],
    clear_value: [f32; 4],
    write_mask: [i32; 4],
    /// ES has none.
    logic_operation: Option<u32>,
    /// It belongs to the framebuffer, and only a desktop window's is a single name.
    draw_buffer: Option<u32>,
}

fn draws_to_window() -> bool {
    gl::name(gl::DRAW_FRAMEBUFFER_BINDING) == 0
}

impl ColorBuffer {
    fn save(is_es: bool) -> Self {
        let factors = [
            gl::BLEND_SRC_RGB,
            gl::BLEND_DST_RGB,
            gl::BLEND_SRC_ALPHA,
            gl::BLEND_DST_ALPHA,
        ];
        Self {
            blend_factors: factors.map(gl::name),
            blend_equations: [gl::BLEND_EQUATION_RGB, gl::BLEND_EQUATION_ALPHA].map(gl::name),
            blend_color: gl::floats(gl::BLEND_COLOR),
            clear_value: gl::floats(gl::COLOR_CLEAR_VALUE),
            write_mask: gl::integers(gl::COLOR_WRITEMASK),
            logic_operation: (!is_es).then(|| gl::name(gl::LOGIC_OP_MODE)),
            draw_buffer: (!is_es && draws_to_window()).then(|| gl::name(gl::DRAW_BUFFER)),
        }
    }

    fn restore(&self) {
        let [source, destination, source_alpha, destination_alpha] = self.blend_factors;
        gl::BlendFuncSeparate(source, destination, source_alpha, destination_alpha);
        let [color, alpha] = self.blend_equations;
        gl::BlendEquationSeparate(color, alpha);
        let [red, green, blue, alpha] = self.blend_color;
        gl::BlendColor(red, green, blue, alpha);
        let [red, green, blue, alpha] = self.clear_value;
        gl::ClearColor(red, green, blue, alpha);
        let [red, green, blue, alpha] = self.write_mask.map(|flag| flag as u8);
        gl::ColorMask(red, green, blue, alpha);
        if let Some(operation) = self.logic_operation {
            gl::LogicOp(operation);
        }
        if let Some(buffer) = self.draw_buffer.filter(|_| draws_to_window()) {
            gl::DrawBuffer(buffer);
        }
    }
}

/// ES takes depths in single precision only.
pub fn set_clear_depth(is_es: bool, depth: f64) {
    if is_es {
        gl::ClearDepthf(depth as f32)
    } else {
        gl::ClearDepth(depth)
    }
}

pub fn set_depth_range(is_es: bool, near: f64, far: f64) {
    if is_es {
        gl::DepthRangef(near as f32, far as f32)
    } else {
        gl::DepthRange(near, far)
    }
}
