//! Texture names, bindings and parameters.
//!
//! The driver owns the textures. The layer adds what old programs expect and new contexts lack:
//! names of the program's own choosing, 1D textures on ES, `GL_CLAMP`, and the legacy formats.
#![forbid(unsafe_code)]

use crate::backend::emulated::interest::Interest;
use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::state::{Extras, Textures, claim, given_names, image_formats};
use crate::fixed::{BaseFormat, Sampled, Values, absent, is_complete};
use crate::gl_error::{GlError, GlResult};
use crate::host::gl;
use glam::Vec4;

/// Whether the layer has anything to add for textures of `target`.
pub fn is_legacy_target(target: u32) -> bool {
    matches!(target, gl::TEXTURE_1D | gl::TEXTURE_2D)
}

/// The format that a program gave, where an ES driver has made it one of floats to suit the data.
pub fn unsized_of_floats(internal: u32) -> Option<u32> {
    Some(match internal {
        gl::RGBA32F => gl::RGBA,
        gl::RGB32F => gl::RGB,
        gl::ALPHA32F => gl::ALPHA,
        gl::LUMINANCE32F => gl::LUMINANCE,
        gl::LUMINANCE_ALPHA32F => gl::LUMINANCE_ALPHA,
        _ => return None,
    })
}

impl Layer {
    #[inline(never)]
    fn bound_in_driver(&self, target: u32) -> u32 {
        match target {
            gl::TEXTURE_1D if self.is_es() => self.bindings.es_bound_1d,
            gl::TEXTURE_1D => gl::name(gl::TEXTURE_BINDING_1D),
            _ => gl::name(gl::TEXTURE_BINDING_2D),
        }
    }

    /// The program's name for what is bound to a legacy `target`.
    pub fn bound_texture(&self, target: u32) -> u32 {
        let texture = self.bound_in_driver(target);
        let hidden = self.read_textures(|textures| textures.hidden.get(&texture).copied());
        hidden.unwrap_or(texture)
    }

    /// Looks something up among the share group's textures, unless no layer keeps any.
    fn read_textures<R>(&self, read: impl FnOnce(&Textures) -> Option<R>) -> Option<R> {
        let may_keep_any = Interest::IN_USE.or(Interest::STAND_INS).is_raised();
        may_keep_any.then(|| read(&self.textures()))?
    }

    /// The driver's name for the program's `name`.
    #[inline(never)]
    pub fn driver_texture(&self, name: u32) -> u32 {
        let alias = self.read_textures(|textures| textures.aliases.get(&name).copied());
        alias.unwrap_or(name)
    }

    /// Gives the driver's target for the texture of `target`. It is valid until the guard is
    /// dropped.
    #[inline(never)]
    pub(super) fn reach_texture(&mut self, target: u32) -> (u32, Option<impl Sized + use<>>) {
        if target != gl::TEXTURE_1D || !self.is_es() {
            return (target, None);
        }
        let texture = match (self.bindings.es_bound_1d, self.bindings.es_default_1d) {
            (0, Some(texture)) => texture,
            (0, None) => {
                let texture = self.textures().hide_new(0);
                *self.bindings.es_default_1d.insert(texture)
            }
            (texture, _) => texture,
        };
        (gl::TEXTURE_2D, Some(gl::bind_2d_for_now(texture)))
    }

    /// The extras of the texture bound to a legacy `target`. Not to be called while the guard of
    /// [`Layer::reach_texture`] lives.
    #[inline(never)]
    pub(super) fn extras(&self, target: u32) -> Extras {
        match self.bound_in_driver(target) {
            0 => self.bindings.defaults[usize::from(target == gl::TEXTURE_2D)],
            texture => self
                .read_textures(|textures| textures.extras.get(&texture).copied())
                .unwrap_or_default(),
        }
    }

    /// Changes them, and returns them.
    pub(super) fn change_extras(
        &mut self,
        target: u32,
        change: impl FnOnce(&mut Extras),
    ) -> Extras {
        let before = self.extras(target);
        let mut extras = before;
        change(&mut extras);
        if extras != before {
            Interest::STAND_INS.raise();
            match self.bound_in_driver(target) {
                0 => self.bindings.defaults[usize::from(target == gl::TEXTURE_2D)] = extras,
                texture => _ = self.textures().extras.insert(texture, extras),
            }
        }
        extras
    }

    /// The internal format of the texture bound to a legacy `target`, if that is known.
    pub(super) fn internal_format(&mut self, target: u32) -> Option<u32> {
        let kept = self.extras(target).internal;
        if target == gl::TEXTURE_2D && !self.dialect.tells_of_images() {
            let kept = kept.filter(|_| !image_formats::is_bound_immutable());
            return kept.or_else(image_formats::of_bound);
        }
        if kept.is_some() || !self.dialect.tells_of_images() {
            return kept;
        }
        let (target, _bound) = self.reach_texture(target);
        let [base] = gl::texture_parameter(target, gl::TEXTURE_BASE_LEVEL);
        Some(gl::level_parameter::<1>(target, base as i32, gl::TEXTURE_INTERNAL_FORMAT)[0] as u32)
    }

    /// The [`unsized_of_floats`] of the texture of `target`, on ES.
    pub(super) fn float_format(&mut self, target: u32) -> Option<u32> {
        self.is_es()
            .then(|| unsized_of_floats(self.internal_format(target)?))?
    }

    /// Formats that OpenGL 1.1 lacks are taken to have all four components.
    pub(super) fn base_format(&mut self, target: u32) -> BaseFormat {
        self.internal_format(target)
            .and_then(|internal| BaseFormat::of(unsized_of_floats(internal).unwrap_or(internal)))
            .unwrap_or_default()
    }

    pub fn bind_texture(&mut self, target: u32, name: u32) -> GlResult {
        let is_hidden = |textures: &Textures| textures.driver_name(name).is_none().then_some(());
        let texture = match self.read_textures(is_hidden) {
            Some(()) => self.textures().hide_new(name),
            None => self.driver_texture(name),
        };
        if target == gl::TEXTURE_1D && self.is_es() {
            Interest::STAND_INS.raise();
            self.bindings.es_bound_1d = texture;
            // Binding creates the object, so that the driver does not hand its name out again.
            drop(gl::bind_2d_for_now(texture));
        } else if texture == 0 || self.is_es() || gl::IsTexture(texture) != 0 {
            gl::BindTexture(target, texture);
        } else {
            self.bind_new_texture(target, texture);
        }
        Ok(())
    }

    /// A core context refuses a name that it did not give out, and only trying tells.
    fn bind_new_texture(&mut self, target: u32, name: u32) {
        if self.error.attempt(|| gl::BindTexture(target, name)) {
            given_names::add(&[name]);
        } else if claim(name) || !is_legacy_target(target) {
            gl::BindTexture(target, name);
        } else {
            gl::BindTexture(target, self.textures().hide_new(name));
        }
    }

    /// Replaces any of the driver's new `names` that the program has made up for itself already.
    pub fn avoid_made_up_names(&mut self, names: &mut [u32]) {
        let textures = &mut self.textures();
        for name in names {
            while textures.aliases.contains_key(name) {
                textures
                    .hidden
                    .insert(std::mem::replace(name, gl::new_texture()), 0);
            }
        }
    }

    pub fn delete_textures(&mut self, names: &[u32]) {
        for &name in names.iter().filter(|&&name| name != 0) {
            let Some(texture) = self.textures().driver_name(name) else {
                continue;
            };
            if self.bindings.es_bound_1d == texture {
                self.bindings.es_bound_1d = 0;
            }
            let textures = &mut self.textures();
            textures.aliases.remove(&name);
            textures.hidden.remove(&texture);
            textures.extras.remove(&texture);
            gl::delete_texture(texture);
        }
    }

    pub fn is_texture(&self, name: u32) -> bool {
        self.textures()
            .driver_name(name)
            .is_some_and(|texture| gl::IsTexture(texture) != 0)
    }

    /// `forward(target)` makes the program's call on the driver.
    #[inline(never)]
    pub fn set_texture_parameter(
        &mut self,
        target: u32,
        name: u32,
        values: &Values,
        forward: &dyn Fn(u32),
    ) -> GlResult {
        let is_clamp = values.token() == gl::CLAMP;
        let lacks_borders = !self.dialect.has_border_colors;
        if is_legacy_target(target) {
            let mut keep = |change: &dyn Fn(&mut Extras)| {
                self.change_extras(target, change);
                Ok(())
            };
            match name {
                gl::TEXTURE_WRAP_S | gl::TEXTURE_WRAP_T => {
                    let axis = (name - gl::TEXTURE_WRAP_S) as usize;
                    keep(&|extras| extras.clamps[axis] = is_clamp)?;
                }
                gl::TEXTURE_BORDER_COLOR if lacks_borders => {
                    let color = values.vector()?;
                    return keep(&|extras| extras.border_color = color);
                }
                gl::GENERATE_MIPMAP => {
                    return keep(&|extras| extras.generates_mipmaps = values.float() != 0.0);
                }
                gl::TEXTURE_PRIORITY => {
                    return keep(&|extras| extras.priority = Some(values.float().clamp(0.0, 1.0)));
                }
                _ => {}
            }
        }
        let (target, _bound) = self.reach_texture(target);
        if is_clamp
            && matches!(
                name,
                gl::TEXTURE_WRAP_S | gl::TEXTURE_WRAP_T | gl::TEXTURE_WRAP_R
            )
        {
            gl::set_texture_parameter(target, name, gl::CLAMP_TO_EDGE);
        } else {
            forward(target);
        }
        Ok(())
    }

    /// `None` if the driver answers by itself.
    pub fn texture_parameter(&mut self, target: u32, name: u32) -> Option<Values> {
        let extras = is_legacy_target(target).then(|| self.extras(target))?;
        match name {
            gl::TEXTURE_WRAP_S | gl::TEXTURE_WRAP_T
                if extras.clamps[(name - gl::TEXTURE_WRAP_S) as usize] =>
            {
                Some(Values::one(gl::CLAMP))
            }
            gl::TEXTURE_BORDER_COLOR if !self.dialect.has_border_colors => {
                Some(Values::color(extras.border_color.as_ref()))
            }
            gl::GENERATE_MIPMAP => Some(Values::one(extras.generates_mipmaps)),
            gl::TEXTURE_PRIORITY => Some(Values::color(&[extras.priority.unwrap_or(1.0)])),
            gl::TEXTURE_RESIDENT => Some(Values::one(true)),
            _ => {
                let (target, bound) = self.reach_texture(target);
                bound.map(|_bound| {
                    Values::new(
                        gl::texture_parameter::<4>(target, name)
                            .into_iter()
                            .take(Values::count_of(name)),
                    )
                })
            }
        }
    }

    /// `None` if the driver answers by itself.
    pub fn texture_level_parameter(
        &mut self,
        target: u32,
        level: i32,
        name: u32,
    ) -> Option<GlResult<Values>> {
        if self.is_es() && matches!(target, gl::PROXY_TEXTURE_1D | gl::PROXY_TEXTURE_2D) {
            return Some(
                self.stand_ins
                    .proxy_parameter(name)
                    .ok_or(GlError::InvalidEnum),
            );
        }
        let extras = is_legacy_target(target).then(|| self.extras(target))?;
        match (name, extras.internal) {
            (gl::TEXTURE_INTERNAL_FORMAT, Some(format)) => Some(Ok(Values::one(format))),
            (gl::TEXTURE_BORDER, _) => Some(Ok(Values::one(0))),
            _ if !self.dialect.tells_of_images() => {
                Some(absent("glGetTexLevelParameter on ES 3.0"))
            }
            _ => {
                let (target, bound) = self.reach_texture(target);
                bound.map(|_bound| Ok(Values::new(gl::level_parameter::<1>(target, level, name))))
            }
        }
    }

    /// The texture that a draw uses. It is ready on unit 0 until the guard is dropped.
    pub fn prepare_texture(&mut self) -> Option<(Sampled, impl Sized + use<>)> {
        let target = [gl::TEXTURE_2D, gl::TEXTURE_1D]
            .into_iter()
            .find(|&target| self.state.switches.is_on(target))?;
        let unit = gl::activate_for_now(gl::TEXTURE0);
        let extras = self.extras(target);
        let is_default = self.bound_in_driver(target) == 0;
        let format = self.base_format(target);
        let (driver_target, bound) = self.reach_texture(target);
        let complete = if self.dialect.tells_of_images() {
            is_complete(driver_target)
        } else {
            // An image may have come while the layer slept. Nearly always the filter changed too.
            let [filter] = gl::texture_parameter(driver_target, gl::TEXTURE_MIN_FILTER);
            !is_default || extras.internal.is_some() || filter as u32 != gl::NEAREST_MIPMAP_LINEAR
        };
        let blends = extras.clamps != [false; 2]
            && gl::texture_parameter(driver_target, gl::TEXTURE_MAG_FILTER) == [gl::LINEAR as f32];
        let borders = [
            blends && extras.clamps[0],
            blends && extras.clamps[1] && target == gl::TEXTURE_2D,
        ];
        let border_color = if blends && self.dialect.has_border_colors {
            gl::texture_parameter(driver_target, gl::TEXTURE_BORDER_COLOR).into()
        } else {
            extras.border_color
        };
        let sampled = Sampled {
            target: driver_target,
            format,
            borders,
            border_color: border_color.clamp(Vec4::ZERO, Vec4::ONE),
        };
        complete.then_some((sampled, (bound, unit)))
    }
}
