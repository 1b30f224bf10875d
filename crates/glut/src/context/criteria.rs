//! What a program wants of its framebuffer, from a display mode or a display string.

use super::format::Format;

/// The bits of `glutInitDisplayMode`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Mode(pub u32);

impl Mode {
    const INDEX: Self = Self(0x1);
    const DOUBLE: Self = Self(0x2);
    const ACCUM: Self = Self(0x4);
    const ALPHA: Self = Self(0x8);
    pub const DEPTH: Self = Self(0x10);
    const STENCIL: Self = Self(0x20);
    const MULTISAMPLE: Self = Self(0x80);
    const STEREO: Self = Self(0x100);
    /// `GLUT_CAPTIONLESS` and `GLUT_BORDERLESS`.
    pub const UNDECORATED: Self = Self(0x400 | 0x800);
    const SRGB: Self = Self(0x1000);

    /// Whether it has any bit of `bits`.
    pub fn has(self, bits: Self) -> bool {
        self.0 & bits.0 != 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Capability {
    /// The least of the channels from the first up to the second, of red, green, blue and alpha.
    Color(usize, usize),
    /// The least of so many channels.
    Accumulation(usize),
    /// All channels together.
    Buffer,
    Depth,
    Stencil,
    Samples,
    Srgb,
    /// Every window can be shown with either buffering, so only the wish counts.
    Double,
    Index,
    /// Stereo, luminance and auxiliary buffers: no window has them.
    Absent,
}

/// The comparators of GLUT's manual page for `glutInitDisplayString`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    More,
    AtLeast,
    /// At least, and the less the better.
    Near,
}

#[derive(Clone, Copy, Debug)]
pub struct Criterion(Capability, Comparison, i32);

impl Criterion {
    fn measure(self, format: &Format) -> i32 {
        let least = |channels: &[i32]| channels.iter().copied().min().unwrap_or(0);
        match self.0 {
            Capability::Color(first, end) => least(&format.color[first..end]),
            Capability::Accumulation(count) => least(&format.accumulation[..count]),
            Capability::Buffer => format.buffer_size(),
            Capability::Depth => format.depth,
            Capability::Stencil => format.stencil,
            Capability::Samples => format.samples,
            Capability::Srgb => format.is_srgb_capable.into(),
            Capability::Double => (!self.accepts(0)).into(),
            Capability::Index | Capability::Absent => 0,
        }
    }

    fn accepts(self, amount: i32) -> bool {
        let Self(_, comparison, value) = self;
        match comparison {
            Comparison::Equal => amount == value,
            Comparison::Unequal => amount != value,
            Comparison::Less => amount < value,
            Comparison::AtMost => amount <= value,
            Comparison::More => amount > value,
            Comparison::AtLeast | Comparison::Near => amount >= value,
        }
    }

    pub fn is_met_by(self, format: &Format) -> bool {
        self.accepts(self.measure(format))
    }

    /// The lower, the better `format` suits.
    pub fn misfit(self, format: &Format) -> i64 {
        let amount = self.measure(format);
        match self.1 {
            Comparison::More | Comparison::AtLeast => -i64::from(amount),
            Comparison::Unequal => 0,
            _ => amount.abs_diff(self.2).into(),
        }
    }
}

/// Whether `criteria` cannot do without `capability`.
pub fn demand(criteria: &[Criterion], capability: Capability) -> bool {
    let mut about_it = criteria.iter().filter(|each| each.0 == capability);
    about_it.any(|criterion| !criterion.accepts(0))
}

pub fn of_mode(mode: Mode, samples: i32) -> Vec<Criterion> {
    use Capability::*;
    use Comparison::*;
    let channels = if mode.has(Mode::ALPHA) { 4 } else { 3 };
    let all = [
        (Mode::INDEX, Criterion(Index, AtLeast, 1)),
        (Mode::DOUBLE, Criterion(Double, Equal, 1)),
        (Mode::DEPTH, Criterion(Depth, Unequal, 0)),
        (Mode::STENCIL, Criterion(Stencil, Near, 1)),
        (Mode::ALPHA, Criterion(Color(3, 4), Near, 1)),
        (Mode::ACCUM, Criterion(Accumulation(channels), Near, 1)),
        (
            Mode::MULTISAMPLE,
            Criterion(Samples, AtMost, samples.max(0)),
        ),
        (Mode::SRGB, Criterion(Srgb, Equal, 1)),
        (Mode::STEREO, Criterion(Absent, Equal, 1)),
    ];
    let asked = all.into_iter().filter(|(bits, _)| mode.has(*bits));
    asked.map(|(_, criterion)| criterion).collect()
}

/// What a word of a display string means by itself.
fn of_name(name: &str) -> Option<Criterion> {
    use Capability::*;
    use Comparison::*;
    Some(match name {
        "red" => Criterion(Color(0, 1), AtLeast, 1),
        "green" => Criterion(Color(1, 2), AtLeast, 1),
        "blue" => Criterion(Color(2, 3), AtLeast, 1),
        "alpha" => Criterion(Color(3, 4), AtLeast, 1),
        "rgb" => Criterion(Color(0, 3), AtLeast, 1),
        "rgba" => Criterion(Color(0, 4), AtLeast, 1),
        "acc" => Criterion(Accumulation(3), AtLeast, 1),
        "acca" => Criterion(Accumulation(4), AtLeast, 1),
        "buffer" => Criterion(Buffer, Near, 1),
        "depth" => Criterion(Depth, AtLeast, 12),
        "stencil" => Criterion(Stencil, AtLeast, 1),
        "samples" => Criterion(Samples, AtMost, 4),
        "double" => Criterion(Double, Equal, 1),
        "single" => Criterion(Double, Equal, 0),
        "index" => Criterion(Index, AtLeast, 1),
        "stereo" | "luminance" | "aux" => Criterion(Absent, AtLeast, 1),
        _ => return None,
    })
}

/// A word of a display string, such as `depth>=16`.
pub fn of_word(word: &str) -> Option<Criterion> {
    let Some(split) = word.find(['=', '!', '<', '>', '~']) else {
        return of_name(word);
    };
    let (name, condition) = word.split_at(split);
    let (comparator, number) = condition.split_at(condition.find(|c: char| c.is_ascii_digit())?);
    let comparison = match comparator {
        "=" => Comparison::Equal,
        "!=" => Comparison::Unequal,
        "<" => Comparison::Less,
        "<=" => Comparison::AtMost,
        ">" => Comparison::More,
        ">=" => Comparison::AtLeast,
        "~" => Comparison::Near,
        _ => return None,
    };
    let value = number.parse().ok()?;
    match name {
        // It is the opposite of the capability that it stands for.
        "single" => {
            let is_double = !Criterion(Capability::Double, comparison, value).accepts(1);
            Some(Criterion(
                Capability::Double,
                Comparison::Equal,
                is_double.into(),
            ))
        }
        _ => Some(Criterion(of_name(name)?.0, comparison, value)),
    }
}
