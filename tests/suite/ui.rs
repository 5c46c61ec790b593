//! Messages as rustc shows them. Each program in `tests/ui` must fail with the text of its `.stderr` file.
//! `INSTA_UPDATE=always` accepts a changed message.

use std::collections::BTreeMap;
use std::fs;

use serde_json::Value;

use crate::scratch::{Scratch, checkout, dependency};

#[test]
fn messages_as_rustc_shows_them() {
    let folder = checkout().join("tests/ui");
    let files = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut messages: BTreeMap<String, String> =
        files.filter_map(|file| Some((file.strip_suffix(".rs")?.to_owned(), String::new()))).collect();
    let programs = messages.keys().map(|name| format!("[[bin]]\nname = {name:?}\npath = \"tests/ui/{name}.rs\"\n"));
    let user = Scratch::new("ui", 2024, &(dependency("fst-replace", "fst-replace") + &programs.collect::<String>()));
    for name in messages.keys() {
        user.write(&format!("tests/ui/{name}.rs"), fs::read(folder.join(format!("{name}.rs"))).unwrap());
    }

    let output = user.cargo(&["build", "--keep-going", "--message-format=json"]);
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let event: Value = serde_json::from_str(line).unwrap();
        if let Some(text) = event["message"]["rendered"].as_str()
            && let Some(message) = messages.get_mut(event["target"]["name"].as_str().unwrap())
            // What follows that label is rustc's, and depends on the runtime's private fields.
            && !message.contains("the errors after this one have the same cause")
        {
            *message += &without_boilerplate(text);
        }
    }
    for (name, message) in messages {
        assert!(message.starts_with("error"), "{name} has no error\n{}", String::from_utf8_lossy(&output.stderr));
        let file = folder.join(format!("{name}.stderr"));
        if std::env::var("INSTA_UPDATE").is_ok_and(|update| update == "always") {
            fs::write(&file, &message).unwrap();
        }
        assert!(fs::read_to_string(file).unwrap_or_default() == message, "{name} now gives:\n{message}");
    }
}

/// Leaves out rustc's own notes, whose wording changes from release to release.
fn without_boilerplate(message: &str) -> String {
    let lines: Vec<&str> = message.lines().collect();
    let place = lines.iter().position(|line| line.trim_start().starts_with("--> tests/ui/"));
    // The place, an empty margin, the source and the carets.
    lines.iter().take(place.map_or(lines.len(), |place| place + 4)).map(|line| format!("{line}\n")).collect()
}
