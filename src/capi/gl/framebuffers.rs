//! Attaching a texture to a framebuffer, under a name that the program may have made up.

use crate::backend::Interest;
use crate::host::call_driver;

/// Each row has the name of a function, and its parameters before and after the texture.
macro_rules! attachments {
    ($($name:ident($($before:ident: $type:ty),*; $($after:ident),*);)*) => {
        functions! {
            |layer, forward|
            $(at_once $name($($before: $type,)* texture: u32, $($after: i32),*),
                modern(Interest::IN_USE, |_| false)
                => {
                    let texture = layer.driver_texture(texture);
                    Ok(call_driver!(
                        stringify!($name),
                        ($($before: $type,)* texture: u32, $($after: i32),*)
                    ))
                };)*
        }
    };
}

attachments! {
    glFramebufferTexture(target: u32, attachment: u32; level);
    glFramebufferTexture1D(target: u32, attachment: u32, kind: u32; level);
    glFramebufferTexture2D(target: u32, attachment: u32, kind: u32; level);
    glFramebufferTexture2DEXT(target: u32, attachment: u32, kind: u32; level);
}
