//! Which kind of context a window gets.

use glutin::context::{
    ContextApi, ContextAttributes, ContextAttributesBuilder, GlProfile, Version,
};

const DEBUG_FLAG: i32 = 1;
const FORWARD_COMPATIBLE_FLAG: i32 = 2;
const COMPATIBILITY_PROFILE: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    Compatibility,
    Core,
    Es,
}

impl Profile {
    /// The one that `GLURBS_CONTEXT` names.
    fn forced() -> Result<Option<Self>, String> {
        match std::env::var("GLURBS_CONTEXT").unwrap_or_default().as_str() {
            "" => Ok(None),
            "compat" => Ok(Some(Self::Compatibility)),
            "core" => Ok(Some(Self::Core)),
            "es" => Ok(Some(Self::Es)),
            other => Err(format!(
                "GLURBS_CONTEXT is \"{other}\", and must be compat, core or es"
            )),
        }
    }

    /// The earliest that libglurbs runs on.
    fn least_version(self) -> Version {
        match self {
            Self::Compatibility => Version::new(2, 1),
            Self::Core => Version::new(3, 3),
            Self::Es => Version::new(3, 0),
        }
    }
}

/// The arguments of `glutInitContextVersion`, `Profile` and `Flags`.
#[derive(Clone, Copy, Debug)]
pub struct ContextRequest {
    pub major: i32,
    pub minor: i32,
    pub profile: i32,
    pub flags: i32,
}

impl Default for ContextRequest {
    fn default() -> Self {
        Self {
            major: 1,
            minor: 0,
            profile: 0,
            flags: 0,
        }
    }
}

impl ContextRequest {
    fn version(self) -> Version {
        let [major, minor] = [self.major, self.minor].map(|part| part.clamp(0, 255) as u8);
        Version::new(major, minor)
    }

    /// By GLX_ARB_create_context: from 3.0 on, a forward-compatible context lacks the old calls,
    /// and from 3.2 on there are profiles, of which core is the default.
    fn means_core(self) -> bool {
        let is_forward_compatible = self.flags & FORWARD_COMPATIBLE_FLAG != 0;
        (self.version() >= Version::new(3, 0) && is_forward_compatible)
            || (self.version() >= Version::new(3, 2) && self.profile != COMPATIBILITY_PROFILE)
    }

    fn attributes(self, profile: Profile, version: Version) -> ContextAttributes {
        let version = Some(version.max(profile.least_version()));
        let builder = ContextAttributesBuilder::new().with_debug(self.flags & DEBUG_FLAG != 0);
        let builder = match profile {
            Profile::Compatibility => builder.with_profile(GlProfile::Compatibility),
            Profile::Core => builder.with_profile(GlProfile::Core),
            Profile::Es => builder,
        };
        let api = match profile {
            Profile::Compatibility | Profile::Core => ContextApi::OpenGl(version),
            Profile::Es => ContextApi::Gles(version),
        };
        builder.with_context_api(api).build(None)
    }

    /// The contexts to try, in order. The user's choice of profile overrules the program's, and
    /// then the version is only a wish. Otherwise a later profile stands in for a missing one,
    /// since libglurbs gives it the old calls.
    pub fn candidates(self) -> Result<Vec<(Profile, ContextAttributes)>, String> {
        use Profile::{Compatibility, Core, Es};
        let asked = self.version();
        let any = Version::new(0, 0);
        let kinds = match Profile::forced()? {
            Some(Es) => vec![(Es, any)],
            Some(profile) => vec![(profile, asked), (profile, any)],
            None if self.means_core() => vec![(Core, asked)],
            None if asked.major >= 3 => vec![(Compatibility, asked), (Core, asked)],
            None => vec![(Compatibility, any), (Core, any), (Es, any)],
        };
        let with_attributes = |(profile, version)| (profile, self.attributes(profile, version));
        Ok(kinds.into_iter().map(with_attributes).collect())
    }
}
