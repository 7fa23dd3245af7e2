//! Ways to hand the page's state to someone else. `page` is the page's address up to its `#`.

use qrcodegen::{QrCode, QrCodeEcc};

use crate::link::{Link, Switch};

/// A reader needs this many blank modules round a QR code.
const QUIET_ZONE: i32 = 4;

pub fn address(page: &str, link: &Link) -> String {
    format!("{page}#{}", link.fragment())
}

fn with(link: &Link, switch: Switch, on: bool) -> Link {
    let mut link = link.clone();
    link.set(Switch::Present, false);
    link.set(switch, on);
    link
}

/// From an embedded page, the address of the full one.
pub fn full_address(page: &str, link: &Link) -> String {
    address(page, &with(link, Switch::Embed, false))
}

pub fn iframe(page: &str, link: &Link) -> String {
    let source = address(page, &with(link, Switch::Embed, true)).replace('&', "&amp;").replace('"', "%22");
    format!(
        r#"<iframe src="{source}" title="A derivation in Bigstep" width="100%" height="600" loading="lazy" style="border: 0"></iframe>"#
    )
}

/// The side of a QR code in modules, and an SVG path of its dark ones. `None` if the address is too long for one.
pub fn qr_code(address: &str) -> Option<(i32, String)> {
    let code = QrCode::encode_binary(address.as_bytes(), QrCodeEcc::Low).ok()?;
    let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let path = modules
        .filter(|&(x, y)| code.get_module(x, y))
        .map(|(x, y)| format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE));
    Some((code.size() + 2 * QUIET_ZONE, path.collect()))
}
