//! How the user has arranged the page. It belongs to the browser, and not to a program or a link.

use super::Playground;
use crate::export::Paper;
use crate::link::{Layout, Zoom, field};

pub(super) const KEY: &str = "bigstep.workspace";
const VERSION: &str = "1";
/// In pixels.
pub(crate) const CARD_HEIGHTS: std::ops::RangeInclusive<u16> = 96..=900;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Workspace {
    /// Of the cards above the tree. With `None`, their content decides.
    pub card_height: Option<u16>,
    pub is_collapsed: bool,
    /// With `None`, an export is one page of its own size.
    pub paper: Option<Paper>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrange {
    Resize(Option<u16>),
    Collapse(bool),
    SetPaper(Option<Paper>),
    SetLayout(Layout),
}

impl Workspace {
    /// What makes no sense is left at its default.
    pub fn read(value: &str) -> Workspace {
        let get = |key| field(value, key).filter(|_| field(value, "v") == Some(VERSION));
        Workspace {
            card_height: get("cards").and_then(|height| height.parse().ok()).map(within_bounds),
            is_collapsed: get("collapsed") == Some("1"),
            paper: get("paper").and_then(Paper::from_name),
        }
    }

    fn value(&self) -> String {
        let fields = [
            Some(format!("v={VERSION}")),
            self.card_height.map(|height| format!("cards={height}")),
            self.is_collapsed.then(|| "collapsed=1".to_owned()),
            self.paper.map(|paper| format!("paper={}", paper.name())),
        ];
        fields.into_iter().flatten().collect::<Vec<_>>().join("&")
    }
}

fn within_bounds(height: u16) -> u16 {
    height.clamp(*CARD_HEIGHTS.start(), *CARD_HEIGHTS.end())
}

impl Playground {
    pub(crate) fn arrange(&mut self, action: Arrange) {
        let workspace = &mut self.workspace;
        match action {
            Arrange::Resize(height) => {
                (workspace.card_height, workspace.is_collapsed) = (height.map(within_bounds), false)
            }
            Arrange::Collapse(is_collapsed) => workspace.is_collapsed = is_collapsed,
            Arrange::SetPaper(paper) => (workspace.paper, self.receipt) = (paper, None),
            Arrange::SetLayout(layout) => {
                self.link.set_view(Zoom::Auto, None);
                self.link.set_layout(layout);
                self.follow += 1;
                return;
            }
        }
        self.shelf.set_setting(KEY, &self.workspace.value());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::link::Link;
    use crate::playground::{Action, Move, NoStorage};

    #[test]
    fn version_1_opens_whole() {
        let frozen = include_str!("../../tests/frozen/workspace-v1.txt").trim();
        let workspace = Workspace { card_height: Some(212), is_collapsed: true, paper: Some(Paper::Letter) };
        assert_eq!((Workspace::read(frozen), &*workspace.value()), (workspace, frozen));
    }

    #[test]
    fn nonsense_leaves_the_defaults_and_a_height_is_bounded() {
        assert_eq!(Workspace::read("v=2&cards=200"), Workspace::default());
        assert_eq!(Workspace::read("v=1&cards=3&paper=a0").card_height, Some(96));
    }

    fn layout_after(fragment: &str, actions: &[Action]) -> Layout {
        let mut playground = Playground::start(fragment, Box::new(NoStorage), None);
        actions.iter().for_each(|action| playground.apply(action.clone(), 1));
        Link::read(&playground.link.fragment()).unwrap().unwrap().layout()
    }

    #[test]
    fn a_link_with_a_zoom_or_a_pan_and_no_layout_keeps_the_wide_tree() {
        let step = [Action::Step(Move::First)];
        for (fragment, layout) in [
            ("code=1", Layout::Cut),
            ("zoom=150&code=1", Layout::Wide),
            ("zoom=fit&code=1", Layout::Wide),
            ("pan=1.2&code=1", Layout::Wide),
            ("layout=wide&code=1", Layout::Wide),
            ("layout=cut&pan=1.2&code=1", Layout::Cut),
        ] {
            assert_eq!([layout_after(fragment, &[]), layout_after(fragment, &step)], [layout; 2], "{fragment}");
        }
        assert_eq!(layout_after("code=1", &[Action::SetZoom(Zoom::Fit)]), Layout::Cut);
    }
}
