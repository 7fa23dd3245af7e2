use base64::Engine;
use bigstep::languages::LANGUAGES;
use bigstep::link::{Link, Scopes, Switch, Tab, Zoom};
use bigstep::playground::share;
use bigstep::render::Folds;
use bigstep::rules::Scope;
use bigstep::teach::practice::{Mode, Setup};
use proptest::prelude::*;

use crate::support::{self, link, seeded};

const SWITCHES: [Switch; 5] = [Switch::Ast, Switch::WrittenOut, Switch::Variant, Switch::Present, Switch::Embed];

fn read(fragment: &str) -> Link {
    Link::read(fragment).unwrap().unwrap()
}

#[test]
fn a_frozen_version_1_link_opens_whole() {
    let [plain, packed] = include_str!("../frozen/link-v1.txt").lines().collect::<Vec<_>>()[..] else { panic!() };
    let mut expected = link("three", "(fn x => x+k) (1)");
    (expected.scopes, expected.env, expected.rules) =
        (Scopes::One(Scope::Dynamic), "k=4".into(), Some("version 1\n".into()));
    (expected.step, expected.max_nodes, expected.tab, expected.zoom) =
        (Some(4), 5000, Tab::Outline, Zoom::Percent(150));
    (expected.selected, expected.pan) = (Some((0, 2)), Some([250, 800]));
    expected.folds = [
        Folds { closed: [1, 3].into(), opened: [5].into(), unfolded: true },
        Folds { closed: [7].into(), ..Folds::default() },
    ];
    expected.practice = Some(Setup { mode: Mode::Blanks, blanks: 3, seed: 9 });
    expected.work = vec!["1".into(), "".into(), "nil".into()];
    SWITCHES.into_iter().for_each(|switch| expected.set(switch, true));
    assert_eq!(read(plain), expected);

    assert_eq!(read(packed).work, ["a", "b"]);
    assert_eq!(support::Tab::open(&read(packed)).results(), ["22"]);
}

#[test]
fn a_person_can_write_one() {
    assert_eq!(read("#code=1+2"), link("three", "1+2"));
    assert_eq!(read("colour=red&code=a=b&lang=imp-hills&step=soon"), link("imp-hills", "a=b"));
    assert_eq!(Link::read(""), Ok(None));
    assert_eq!(Link::read("#section-2"), Ok(None));
}

#[test]
fn damage_is_named() {
    let bomb = base64::engine::general_purpose::URL_SAFE_NO_PAD
        .encode(miniz_oxide::deflate::compress_to_vec(&[b'1'; 256 * 1024 + 1], 6));
    for (fragment, cause) in [
        ("v=2&code=1", "version `2`"),
        ("lang=five&code=1", "no language `five`"),
        ("scope=lexical&code=1", "`lexical`"),
        ("v=1&lang=one", "no program"),
        ("code=1%2", "percent-encoding"),
        ("code=%E0%A4", "percent-encoding"),
        ("z=!!", "compressed"),
        (&format!("z={}", &bomb[..40]), "compressed"),
        (&format!("z={bomb}"), "256 KB"),
    ] {
        let message = Link::read(fragment).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn only_a_long_program_is_compressed() {
    assert!(link("one", "(1)").fragment().ends_with("&code=%281%29"));
    let longest = link("one", &"1+1 ".repeat(64 * 1024));
    assert!(longest.fragment().contains("&z=") && longest.fragment().len() < 1000);
    assert_eq!(read(&longest.fragment()), longest);
}

#[test]
fn the_snippet_embeds_and_the_embedded_page_links_back() {
    let snippet = share::iframe("https://example.org/b/", &link("one", "1"));
    assert!(snippet.contains(r#"src="https://example.org/b/#v=1&amp;lang=one&amp;embed=1&amp;code=1""#), "{snippet}");
    assert_eq!(share::full_address("b/", &read("embed=1&lang=one&code=1")), "b/#v=1&lang=one&code=1");
    // The smallest QR code has 21 modules a side, and the largest holds 2,953 bytes.
    assert_eq!(share::qr_code("a").map(|(side, _)| side), Some(21 + 8));
    assert_eq!(share::qr_code(&"a".repeat(2954)), None);
}

fn any_link() -> impl Strategy<Value = Link> {
    let text = || prop_oneof![".*", "[a-c (){}&#%=+._\n-]{0,600}"];
    let folds = || {
        (any::<[Vec<u8>; 2]>(), any::<bool>()).prop_map(|([closed, opened], unfolded)| Folds {
            closed: closed.into_iter().map(u32::from).collect(),
            opened: opened.into_iter().map(u32::from).collect(),
            unfolded,
        })
    };
    let content = (0..LANGUAGES.len(), text(), text(), prop::option::of(text()), prop::collection::vec("[^\n]+", 0..3));
    let view = (
        0..3usize,
        0..4usize,
        any::<(Option<u32>, [bool; 5])>(),
        prop::option::of((0..2usize, any::<u32>())),
        5..=400u16,
        [folds(), folds()],
    );
    (content, view, prop::option::of((0..3usize, any::<[u32; 2]>()))).prop_map(|(content, view, practice)| {
        let (mut link, (scopes, tab, (step, switches), selected, percent, folds)) =
            (Link::new(LANGUAGES[content.0], &content.1), view);
        (link.env, link.rules, link.work) = (content.2, content.3, content.4);
        (link.scopes, link.tab, link.step, link.selected) = (Scopes::ALL[scopes], Tab::ALL[tab], step, selected);
        (link.zoom, link.pan, link.folds) = (Zoom::Percent(percent), step.map(|_| [percent, 1000]), folds);
        link.practice = practice.map(|(mode, [blanks, seed])| Setup { mode: Mode::ALL[mode], blanks, seed });
        SWITCHES.into_iter().zip(switches).for_each(|(switch, on)| link.set(switch, on));
        link
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn links_round_trip_and_survive_chat(link in any_link()) {
        for fragment in [link.fragment(), link.plain_fragment()] {
            prop_assert_eq!(&read(&fragment), &link);
            prop_assert!(fragment.chars().all(|c| c.is_ascii_alphanumeric() || "&=%.-_".contains(c)));
            prop_assert!(!fragment.ends_with(['.', '-', '_']));
        }
    }

    #[test]
    fn any_view_of_a_real_program_can_be_drawn(mut link in any_link(), example in any::<prop::sample::Index>(), cut in any::<prop::sample::Index>()) {
        let examples = link.language.examples();
        let example = example.get(&examples);
        (link.code, link.env, link.rules, link.max_nodes) = (example.code.into(), example.env.into(), None, 700);
        prop_assert!(!support::Tab::open(&link).state.screen().panes.is_empty() || link.practice.is_some());
        let fragment = link.fragment();
        support::Tab::visit(&Default::default(), &fragment[..cut.index(fragment.len())]).state.screen();
    }
}
