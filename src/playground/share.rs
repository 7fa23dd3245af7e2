//! Ways to hand the page's state to someone else. `page` is the page's address up to its `#`.

use std::net::IpAddr;

use qrcodegen::{QrCode, QrCodeEcc};

use super::Playground;
use crate::link::{Link, Switch};

/// A reader needs this many blank modules round a QR code.
const QUIET_ZONE: i32 = 4;

/// What a user can choose in the Share menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShareAction {
    /// Holds until the menu closes, so that answers never go out unasked.
    IncludeWork(bool),
}

impl Playground {
    pub fn apply_share(&mut self, action: ShareAction) {
        match action {
            ShareAction::IncludeWork(included) => (self.shares_work, self.receipt) = (included, None),
        }
    }

    /// Whether Share includes the student's answers. `None` if there are none.
    pub fn shares_work(&self) -> Option<bool> {
        let has_begun = self.link.sitting.as_ref().is_some_and(|sitting| !sitting.records.is_empty());
        (!self.link.work.is_empty() || self.link.written.is_some() || has_begun).then_some(self.shares_work)
    }

    /// What Share hands on.
    pub fn shared_link(&self) -> Link {
        let mut link = self.link.clone();
        if !self.shares_work {
            (link.work, link.written) = Default::default();
        }
        self.link.handed_on(self.shares_work).unwrap_or(link)
    }
}

/// Why no other device can open a link to `page`, and what to do about it. `None` if it may.
pub fn out_of_reach(page: &str) -> Option<&'static str> {
    let (scheme, rest) = page.split_once("://")?;
    (scheme == "file" || is_loopback(host(rest))).then_some(
        "This address works only on this computer, so phones in the room cannot open it. \
         Serve the page with `make room`, or put `dist/` on a web server.",
    )
}

/// Of an address without its scheme.
fn host(address: &str) -> &str {
    let authority = address.split(['/', '?']).next().unwrap_or_default();
    let with_port = authority.rsplit('@').next().unwrap_or_default();
    let host = with_port.strip_prefix('[').map_or(with_port.split(':').next(), |inner| inner.split(']').next());
    host.unwrap_or_default().trim_end_matches('.')
}

fn is_loopback(host: &str) -> bool {
    match host.parse::<IpAddr>() {
        Ok(address) => address.to_canonical().is_loopback() || address.is_unspecified(),
        Err(_) => host.rsplit('.').next() == Some("localhost"),
    }
}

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
