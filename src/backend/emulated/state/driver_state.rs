//! The part of the attribute groups that the driver keeps.
#![forbid(unsafe_code)]

use crate::host::gl;

type Restorer = Box<dyn Fn() + Send>;

/// The calls that put saved state back.
#[derive(Default)]
pub struct DriverState(Vec<Restorer>);

impl std::fmt::Debug for DriverState {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} calls", self.0.len())
    }
}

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

impl DriverState {
    pub fn save(mask: u32, is_es: bool) -> Self {
        let mut saved = Self::default();
        for group in (0..32).map(|bit| mask & 1 << bit) {
            match group {
                gl::COLOR_BUFFER_BIT => saved.save_color_buffer(is_es),
                gl::DEPTH_BUFFER_BIT => {
                    saved.keep([gl::DEPTH_FUNC].map(gl::name), |[function]| {
                        gl::DepthFunc(function)
                    });
                    saved.keep([gl::DEPTH_WRITEMASK].map(gl::name), |[flag]| {
                        gl::DepthMask(flag as u8)
                    });
                    saved.keep(gl::floats(gl::DEPTH_CLEAR_VALUE), move |[depth]| {
                        set_clear_depth(is_es, depth.into())
                    });
                }
                gl::STENCIL_BUFFER_BIT => saved.save_stencil(),
                gl::VIEWPORT_BIT => {
                    saved.keep(gl::integers(gl::VIEWPORT), |[x, y, width, height]| {
                        gl::Viewport(x, y, width, height)
                    });
                    saved.keep(gl::floats(gl::DEPTH_RANGE), move |[near, far]| {
                        set_depth_range(is_es, near.into(), far.into())
                    });
                }
                gl::SCISSOR_BIT => saved
                    .keep(gl::integers(gl::SCISSOR_BOX), |[x, y, width, height]| {
                        gl::Scissor(x, y, width, height)
                    }),
                gl::LINE_BIT => {
                    saved.keep(gl::floats(gl::LINE_WIDTH), |[width]| gl::LineWidth(width))
                }
                gl::PIXEL_MODE_BIT => saved.keep([gl::READ_BUFFER].map(gl::name), |[buffer]| {
                    gl::ReadBuffer(buffer)
                }),
                gl::POLYGON_BIT => {
                    saved.keep([gl::CULL_FACE_MODE].map(gl::name), |[face]| {
                        gl::CullFace(face)
                    });
                    saved.keep([gl::FRONT_FACE].map(gl::name), |[direction]| {
                        gl::FrontFace(direction)
                    });
                    let offset =
                        [gl::POLYGON_OFFSET_FACTOR, gl::POLYGON_OFFSET_UNITS].map(gl::floats);
                    saved.keep(offset, |[[factor], [units]]| {
                        gl::PolygonOffset(factor, units)
                    });
                }
                _ => {}
            }
        }
        saved
    }

    fn keep<T: Copy + Send + 'static>(&mut self, values: T, set: impl Fn(T) + Send + 'static) {
        self.0.push(Box::new(move || set(values)));
    }

    fn save_color_buffer(&mut self, is_es: bool) {
        let factors = [
            gl::BLEND_SRC_RGB,
            gl::BLEND_DST_RGB,
            gl::BLEND_SRC_ALPHA,
            gl::BLEND_DST_ALPHA,
        ]
        .map(gl::name);
        self.keep(factors, |[a, b, c, d]| gl::BlendFuncSeparate(a, b, c, d));
        self.keep(
            [gl::BLEND_EQUATION_RGB, gl::BLEND_EQUATION_ALPHA].map(gl::name),
            |[color, alpha]| gl::BlendEquationSeparate(color, alpha),
        );
        self.keep(gl::floats(gl::BLEND_COLOR), |[r, g, b, a]| {
            gl::BlendColor(r, g, b, a)
        });
        self.keep(gl::floats(gl::COLOR_CLEAR_VALUE), |[r, g, b, a]| {
            gl::ClearColor(r, g, b, a)
        });
        self.keep(
            gl::integers(gl::COLOR_WRITEMASK).map(|flag| flag as u8),
            |[r, g, b, a]| gl::ColorMask(r, g, b, a),
        );
        if !is_es {
            self.keep(gl::name(gl::LOGIC_OP_MODE), gl::LogicOp);
            // The draw buffer belongs to the framebuffer, and only a window's is a single name.
            if gl::name(gl::DRAW_FRAMEBUFFER_BINDING) == 0 {
                self.keep(gl::name(gl::DRAW_BUFFER), |buffer| {
                    if gl::name(gl::DRAW_FRAMEBUFFER_BINDING) == 0 {
                        gl::DrawBuffer(buffer);
                    }
                });
            }
        }
    }

    fn save_stencil(&mut self) {
        self.keep(gl::integer(gl::STENCIL_CLEAR_VALUE), gl::ClearStencil);
        for (face, names) in STENCIL {
            self.keep(
                names.map(gl::name),
                move |[
                    function,
                    reference,
                    value_mask,
                    write_mask,
                    fail,
                    depth_fail,
                    pass,
                ]| {
                    gl::StencilFuncSeparate(face, function, reference as i32, value_mask);
                    gl::StencilMaskSeparate(face, write_mask);
                    gl::StencilOpSeparate(face, fail, depth_fail, pass);
                },
            );
        }
    }

    pub fn restore(&self) {
        self.0.iter().for_each(|restore| restore());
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
