//! The options that `glutInit` takes from the command line.

use super::strings::Text;
use crate::plane::{Point, Size};
use crate::settings::Settings;

#[derive(Debug, Default)]
pub struct Options {
    pub display: Option<String>,
    pub geometry: Option<String>,
    pub is_iconic: bool,
    pub reports_errors: bool,
    pub is_synchronous: bool,
}

impl Options {
    /// Also moves the arguments that are left to the front, in order, and gives their count.
    pub fn take_from(arguments: &mut [Text]) -> Result<(Self, usize), String> {
        let mut options = Self::default();
        // The first is the program's name.
        let mut kept = arguments.len().min(1);
        let mut places = kept..arguments.len();
        while let Some(place) = places.next() {
            let name = arguments[place].to_str().into_owned();
            let mut value = || match places.next() {
                Some(place) => Ok(Some(arguments[place].to_str().into_owned())),
                None => Err(format!("{name} needs a value")),
            };
            match name.as_str() {
                "-display" => options.display = value()?,
                "-geometry" => options.geometry = value()?,
                "-iconic" => options.is_iconic = true,
                "-gldebug" => options.reports_errors = true,
                "-sync" => options.is_synchronous = true,
                // A context is direct wherever it can be.
                "-direct" | "-indirect" => {}
                _ => {
                    arguments.swap(kept, place);
                    kept += 1;
                }
            }
        }
        Ok((options, kept))
    }
}

/// An offset at the start of `text`, and the rest. After a minus, it is of the window's far edge
/// from the screen's, and `slack` is the room that the window leaves.
fn offset(text: &str, slack: i32) -> Option<(i32, &str)> {
    let (sign, rest) = text.split_at_checked(1)?;
    // The number may have a sign of its own.
    let length = 1 + rest.get(1..)?.find(['+', '-']).unwrap_or(rest.len() - 1);
    let number = i32::from(rest[..length].parse::<i16>().ok()?);
    let from_near_edge = if sign == "-" { slack - number } else { number };
    Some((from_near_edge, &rest[length..]))
}

/// Applies an X geometry: `WxH`, `+X+Y` or both. If it is none, nothing changes.
pub fn apply_geometry(text: &str, screen: Size, settings: &mut Settings) -> Option<()> {
    let text = text.strip_prefix('=').unwrap_or(text);
    let (sides, offsets) = text.split_at(text.find(['+', '-']).unwrap_or(text.len()));
    let size = if sides.is_empty() {
        settings.rect().size
    } else {
        let (width, height) = sides.split_once(['x', 'X'])?;
        Size::clamped(width.parse().ok()?, height.parse().ok()?)
    };
    if !offsets.is_empty() {
        let (x, rest) = offset(offsets, screen.width - size.width)?;
        let (y, _) = offset(rest, screen.height - size.height)?;
        settings.position = Point::new(x, y);
    }
    settings.size = size;
    Some(())
}
