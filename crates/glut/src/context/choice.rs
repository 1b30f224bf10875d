//! Choosing a configuration, and making a context for it.

use super::criteria::{self, Capability, Criterion};
use super::format::Format;
use super::profile::{ContextRequest, Profile};
use crate::report::Fallible;
use glutin::config::{Api, Config, ConfigTemplateBuilder};
use glutin::context::PossiblyCurrentContext;
use glutin::display::{Display, GetGlDisplay};
use glutin::prelude::*;
use std::cell::OnceCell;

/// The depth that nearly all hardware has, and so what programs were tried with.
const USUAL_DEPTH: i32 = 24;

pub struct Context {
    pub handle: PossiblyCurrentContext,
    pub config: Config,
    pub format: Format,
    /// As the program sees it.
    pub is_double_buffered: bool,
    pub is_srgb: bool,
    /// Whether the format has all that was asked for.
    pub meets_criteria: bool,
    glow: OnceCell<glow::Context>,
}

/// The best of the configurations. Earlier criteria weigh more, and one that cannot be met is
/// passed over.
fn best_config(
    display: &Display,
    profile: Profile,
    criteria: &[Criterion],
) -> Option<(Config, Format)> {
    let is_double = criteria::demand(criteria, Capability::Double);
    let configs = |is_single| {
        let api = match profile {
            Profile::Compatibility | Profile::Core => Api::OPENGL,
            Profile::Es => Api::GLES3,
        };
        let template = ConfigTemplateBuilder::new()
            .with_api(api)
            .with_single_buffering(is_single)
            .with_alpha_size(0)
            .with_depth_size(0)
            .with_stencil_size(0);
        // SAFETY: the template holds no window handle.
        let found = unsafe { display.find_configs(template.build()) };
        found.into_iter().flatten()
    };
    let singles = (!is_double).then(|| configs(true)).into_iter().flatten();
    let with_format = |config| {
        let format = Format::of(&config);
        (config, format)
    };
    // A single buffer that is emulated is kept by copying, which several samples would not survive.
    let is_usable = |format: &Format| is_double || !format.has_back_buffer || format.samples == 0;
    let rank = |format: &Format| {
        let unmet = criteria.iter().map(|each| !each.is_met_by(format));
        let misfits = criteria.iter().map(|each| each.misfit(format));
        (
            unmet.collect::<Vec<_>>(),
            format.color[0] != 8,
            format.is_see_through,
            format.has_back_buffer != is_double,
            misfits.collect::<Vec<_>>(),
            format.samples,
            format.accumulation,
            format.color[3],
            format.depth.abs_diff(USUAL_DEPTH),
        )
    };
    singles
        .chain(configs(false))
        .map(with_format)
        .filter(|(_, format)| is_usable(format))
        .min_by_key(|(_, format)| rank(format))
}

impl Context {
    /// The first of the candidates of `request` that one of `displays` can make.
    pub fn new<'a>(
        displays: impl Iterator<Item = &'a Display> + Clone,
        request: ContextRequest,
        criteria: &[Criterion],
    ) -> Fallible<Self> {
        if criteria::demand(criteria, Capability::Index) {
            return Err("colour-index windows are not supported".into());
        }
        for (profile, attributes) in request.candidates()? {
            for display in displays.clone() {
                let Some((config, format)) = best_config(display, profile, criteria) else {
                    continue;
                };
                // SAFETY: the attributes hold no window handle.
                if let Ok(context) = unsafe { display.create_context(&config, &attributes) } {
                    return Ok(Self {
                        handle: context.treat_as_possibly_current(),
                        config,
                        format,
                        is_double_buffered: criteria::demand(criteria, Capability::Double),
                        is_srgb: criteria::demand(criteria, Capability::Srgb)
                            && format.is_srgb_capable,
                        meets_criteria: criteria.iter().all(|each| each.is_met_by(&format)),
                        glow: OnceCell::new(),
                    });
                }
            }
        }
        Err("the display offers no OpenGL context of the kind asked for".into())
    }

    /// The driver's functions. The context is current.
    pub fn glow(&self) -> &glow::Context {
        self.glow.get_or_init(|| {
            let display = self.config.display();
            // SAFETY: a context of the display is current.
            unsafe {
                glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name))
            }
        })
    }
}
