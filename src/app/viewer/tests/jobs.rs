//! The dialogs and panels that wait for a worker.

use egui::pos2;
use serde_json::json;

use super::screen::{Screen, WIDE};
use crate::app::model::actions::{Aim, Choose};
use crate::app::protocol::{Answer, Site, Slot, Task};
use crate::export::Export;
use crate::picture::{Scene, Settings};

/// The cells of the picture that is shown while a file is being read.
const DEFAULT_CELLS: usize = 512;

fn answer(screen: &mut Screen, slot: Slot, answer: &Answer) {
    screen.send(&json!({ "type": "job", "slot": slot, "update": { "done": answer } }), &[]);
}

fn saved_file() -> Answer {
    Answer::File { name: "curve.svg".into(), media_type: "image/svg+xml".into() }
}

/// Presses Download, and returns the settings that the file is made with.
fn download(screen: &mut Screen) -> String {
    let task = screen.press("Download").tasks(Slot::Download).pop();
    let Some(Some(Task::Export { settings, .. })) = task else { panic!("nothing is exported") };
    answer(screen, Slot::Download, &saved_file());
    screen.key("e");
    settings.to_query()
}

#[test]
fn a_formats_options_stay_with_that_format() {
    let view = "curve=butz&dim=2&level=2";
    let mut screen = Screen::page(WIDE, view);
    assert_eq!(
        download(screen.key("e").press("Plotter: One stroke")),
        format!("{view}&plotter=on")
    );
    assert_eq!(download(screen.press("Format: GIF")), view);
    assert_eq!(
        download(screen.press("Format: STL").fill("Size", "60")),
        format!("{view}&size=60mm")
    );
    assert_eq!(download(screen.press("Format: PNG")), view);
    assert_eq!(download(screen.press("Format: SVG")), format!("{view}&plotter=on"));
    assert_eq!(screen.query(), view);
}

#[test]
fn a_model_of_a_slice_is_one_object_in_space() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=4&level=2&slice=4:0&projection=children");
    assert!(!download(screen.key("e").press("Format: OBJ")).contains("children"));
    assert!(download(screen.press("Lay it out as on screen")).contains("children"));
}

#[test]
fn a_download_survives_a_second_click_and_a_click_beside_the_dialog() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=2&level=2");
    let button = screen.key("e").widget("Download").rect().center();
    for place in [button, button, pos2(20.0, 780.0)] {
        screen.harness.hover_at(place);
        screen.harness.drag_at(place);
        screen.harness.drop_at(place);
        screen.settle();
    }
    assert!(!screen.has("Download") && screen.says("Exporting"));
    assert!(matches!(screen.tasks(Slot::Download)[..], [Some(_)]));
    answer(&mut screen, Slot::Download, &saved_file());
    assert!(screen.says("Saved curve.svg"));
}

#[test]
fn exporting_during_play_makes_one_preview() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=2&level=3");
    screen.press("Play").key("e").harness.run_steps(20);
    assert_eq!(screen.tasks(Slot::Preview).len(), 1);
}

fn with_file(query: &str, text: &str) -> Screen {
    let mut screen = Screen::page(WIDE, query);
    screen.supply_file(text);
    screen
}

#[test]
fn sharing_says_that_the_file_stays_behind() {
    let mut screen = with_file("points=mine.csv", "x,y\n1,2\n3,1\n");
    assert!(screen.key("l").says("the name of mine.csv, but not its content"));
}

#[test]
fn a_web_page_is_offered_only_if_it_can_hold_the_picture() {
    for (query, is_offered) in [("points=mine.csv", false), ("points=sample:towns", true)] {
        let mut screen = with_file(query, "x,y\n1,2\n3,1\n");
        screen.session().host.site = Site::Local;
        assert_eq!(screen.press("Share").has("Save as a web page"), is_offered);
    }
}

#[test]
fn a_clicked_patch_of_addresses_is_described_as_under_the_pointer() {
    let mut screen =
        with_file("values=nets.txt", "1.0.0.0/8,First\n8.8.8.0/24,Resolver\n200.0.0.0/8,Last\n");
    while screen.session().cells_drawn <= DEFAULT_CELLS {
        screen.settle();
    }
    let view = screen.session().model.view().clone();
    let drawn = Scene::on_screen(&view, 1.0).level();
    let patch = view.path.values.as_ref().unwrap().holder(0x0808_0800, drawn);
    screen.session().act(Aim::Pick(Some(patch)));
    screen.settle();
    assert!(
        screen.words().iter().any(|text| text.starts_with("8.8.") && text.contains("Resolver")),
        "{:?}",
        screen.words()
    );
}

#[test]
fn properties_lead_with_words_and_fold_the_proofs_away() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=2&level=2&compare=z");
    screen.press("Properties");
    let views = screen.session().model.shown().views.clone();
    for (view, slot) in views.iter().zip([Slot::Check, Slot::ComparedCheck]) {
        let rows = view.route().curve().unwrap().check().unwrap().rows();
        answer(&mut screen, slot, &Answer::Checked { rows, spread: Vec::new() });
    }
    assert!(
        screen.says("Hilbert never jumps") && screen.says("Z jumps") && !screen.says("Yes, proved")
    );
    screen.press("Show me: Does it jump?");
    let caption = screen.session().model.state().evidence.clone().unwrap().caption;
    assert!(caption.contains('Z') && screen.says(&caption));
    assert!(screen.press("Every property, with proofs").says("Yes, proved"));
}

#[test]
fn each_purpose_gives_a_file_with_no_warning_and_leaves_the_view_alone() {
    let purposes = ["Slide", "Paper", "Worksheet", "Plotter", "Laser", "3D print", "Blender"];
    for view in [
        "curve=butz&dim=2&level=6&cell=4000",
        "curve=gosper&level=2",
        "curve=polya&level=3&style=terrain&base=1mm",
        "curve=beta&dim=3&level=2",
    ] {
        let mut screen = Screen::page(WIDE, view);
        let before = screen.key("e").query();
        for purpose in purposes {
            if screen.press(purpose).has("Use two dimensions") || !screen.has("Download") {
                assert!(
                    view.contains("dim=3") && screen.says("a flat curve"),
                    "{purpose} of {view}"
                );
                continue;
            }
            let task = screen.press("Download").tasks(Slot::Download).pop();
            let Some(Some(Task::Export { format, settings })) = task else {
                panic!("nothing is exported")
            };
            let export = Export::new(&settings, format.parse().unwrap()).unwrap();
            let is_moot = |warning: &String| warning.ends_with("leaves out cell");
            assert!(
                export.warnings().iter().all(is_moot),
                "{purpose} of {view}: {:?}",
                export.warnings()
            );
            answer(&mut screen, Slot::Download, &saved_file());
            screen.key("e");
        }
        assert_eq!(screen.query(), before);
    }
}

#[test]
fn a_worksheet_is_coarse_enough_to_draw_and_has_its_key() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=3&level=6");
    let query = download(
        screen.key("e").press("Worksheet").press("Use two dimensions").fill("Size", "letter"),
    );
    for part in ["dim=2&level=4", "theme=print", "rest=none", "solution=on", "size=215.9x279.4mm"] {
        assert!(query.contains(part), "{query}");
    }
}

#[test]
fn the_options_of_an_export_outlive_a_reload() {
    let view = "curve=gosper&dim=2&level=2";
    let mut screen = Screen::page(WIDE, view);
    let before = download(screen.key("e").press("3D print").fill("Size", "12cm").fill("Rise", "6"));
    let saved = screen.viewer().saved();
    let mut reloaded = Screen::page(WIDE, view);
    reloaded.send(&json!({ "type": "resume", "saved": saved }), &[]);
    assert!(before.contains("rise=6mm"), "{before}");
    assert_eq!(download(reloaded.key("e")), before);
}

#[test]
fn curves_are_ranked_on_the_table_as_it_is_read_and_cut() {
    let mut screen = Screen::page(WIDE, "points=a.csv&columns=x,y&decimal=comma&parts=2&weights=w");
    screen.supply_file("x;y;w\n1,5;2;1\n3;1;9\n4;4;1\n");
    let task = screen.press("Data").press("Rank the curves").tasks(Slot::Table).pop();
    let Some(Some(Task::Rank { settings })) = task else { panic!("nothing is ranked") };
    assert_eq!(settings.to_query(), screen.query());
}

#[test]
fn a_worksheet_has_its_own_title_and_level_and_the_numbers_on_screen() {
    let view = "curve=peano&dim=2&level=2&labels=numbers&heading=Slide";
    let mut screen = Screen::page(WIDE, view);
    let query = download(
        screen.key("e").press("Worksheet").fill("Title", "Task 2").fill("Sheet's level", "3"),
    );
    assert!(
        ["level=3", "numbers", "heading=Task+2"].iter().all(|part| query.contains(part)),
        "{query}"
    );
    assert_eq!(screen.query(), view);
}

#[test]
fn the_width_in_the_dialog_is_twice_the_radius() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=2&level=2");
    assert!(
        download(screen.key("e").press("Plotter").fill("Width", "0.5")).contains("radius=0.25mm")
    );
}

fn finish_census(screen: &mut Screen) {
    let Some(Some(Task::Census { inquiry })) = screen.tasks(Slot::Census).pop() else {
        panic!("nothing is searched")
    };
    answer(screen, Slot::Census, &Answer::Census { listing: inquiry.answer(|_| {}).unwrap() });
}

#[test]
fn the_atlas_of_a_triangle_can_be_stopped_filtered_and_opened() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=3");
    screen.press("Invent").press("Browse the atlas").press("Freudenthal's triangle");
    assert!(screen.press("Stop").says("undecided"));
    finish_census(screen.press("Search again"));
    assert!(screen.says("1,536 traversals"));
    finish_census(screen.press("Semi-face-continuous: 2"));
    assert!(screen.says("Freudenthal 2"));
    assert!(screen.press("Open").query().contains("curve=freudenthal-2d-"));
    assert_eq!(screen.session().model.view().facts().dim, 2);
}

#[test]
fn a_triangle_s_curve_is_built_by_ordering_and_turning() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=3");
    screen.press("Invent").press("Build on triangles");
    for tile in ["Tile A", "Tile C", "Tile D", "Tile B"] {
        screen.press(tile);
    }
    assert!(screen.has("Mend") && !screen.says("is continuous"));
    assert!(screen.press("Tile B").press("Mirror").says("The curve is continuous."));
}

#[test]
fn properties_say_why_a_picture_has_none() {
    let mut screen = with_file("curve=z&points=mine.csv", "x,y\n1,2\n3,1\n");
    assert!(screen.press("Properties").says("this picture shows a file"));
    assert!(screen.press("Close the file").has("Every property, with proofs"));
    let mut screen = Screen::page(WIDE, "curve=z&dim=2&level=2&compare=gosper");
    assert!(screen.press("Properties").says("Gosper has none"));
    assert!(screen.tasks(Slot::Measure).is_empty());
}

#[test]
fn a_worksheet_may_go_without_its_key() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=2&level=2");
    assert!(download(screen.key("e").press("Worksheet")).contains("solution=on"));
    assert!(download(screen.press("Add the answer key as a second page")).contains("solution=off"));
}

#[test]
fn a_worksheet_carries_its_box_to_its_own_level() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=2&level=5&cover=8,8:15,23&compare=z");
    assert!(download(screen.key("e").press("Worksheet")).contains("cover=4,4:7,11"));
    assert!(download(screen.fill("Sheet's level", "3")).contains("cover=2,2:3,5"));
    assert!(!screen.fill("Sheet's level", "many").has("Download"));
}

#[test]
fn a_model_takes_its_level_and_the_gaps_of_its_tiles_in_the_dialog() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=3&level=3");
    screen.key("e").press("3D print").press("Lower export level");
    assert_eq!(screen.query(), "curve=butz&dim=3&level=2");
    assert!(
        download(screen.press("Export style: Tiles").fill("Explode", "0")).contains("explode=0")
    );
    assert!(!download(screen.press("Export style: Tube")).contains("explode"));
}

#[test]
fn a_worksheet_names_its_curve_and_its_task() {
    for (view, heading) in [("", "Peano"), ("&heading=Sheet+4.", "Sheet+4")] {
        let mut screen = Screen::page(WIDE, &format!("curve=peano&dim=2&level=2{view}"));
        let query = download(screen.key("e").press("Worksheet"));
        assert!(query.contains(&format!("heading={heading}.+Continue+the+curve")), "{query}");
    }
}

#[test]
fn a_curve_whose_ends_meet_can_be_closed_in_the_dialog() {
    const CLOSE: &str = "Join the last cell to the first";
    let mut screen = Screen::page(WIDE, "curve=moore&dim=2&level=3");
    assert!(download(screen.key("e").press("Laser").press(CLOSE)).contains("close=on"));
    assert!(!Screen::page(WIDE, "curve=butz&dim=2&level=3").key("e").press("Laser").has(CLOSE));
}

#[test]
fn a_reopened_export_is_made_again_as_it_was() {
    let mut screen = Screen::page(WIDE, "curve=gosper&dim=2&level=2");
    let plot = download(screen.key("e").press("Plotter").fill("Size", "A3"));
    download(screen.press("Laser").fill("Size", "95"));
    screen
        .press("Close")
        .session()
        .act(Choose::Picture(Settings::from_query(&plot).unwrap().into()));
    assert_eq!(download(screen.key("e")), plot);
}
