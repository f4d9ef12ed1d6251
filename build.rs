//! Lists the text files under `templates/`, so that each is built into the binary.

use std::path::Path;
use std::{env, fs, io};

fn collect(folder: &Path, prefix: &str, found: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            collect(&entry.path(), &format!("{name}/"), found)?;
        } else if name.ends_with(".md") || name.ends_with(".ftl") {
            found.push(name);
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=templates");
    let mut names = Vec::new();
    collect(Path::new("templates"), "", &mut names)?;
    names.sort();
    let entry = |name: &String| format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/templates/\", {name:?}))),\n");
    let list = format!("&[{}]", names.iter().map(entry).collect::<String>());
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("templates.rs"), list)?)
}
