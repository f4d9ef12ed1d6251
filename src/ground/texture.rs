//! The hatching that suits a soil's name. It is for drawings alone: no calculation reads it.

use super::Soil;
use crate::figure::{Fill, Texture};
use crate::site::sheets::soils;

const NOUNS: [(Texture, &str); 5] = [
    (Texture::Made, "fill made topsoil насип насипний насыпь насыпной"),
    (Texture::Loess, "loess льос лес лесс лёсс лессовий лесовий лессовый лёссовый"),
    (Texture::Granular, "sand sands gravel gravels пясък пясъци чакъл чакъли пісок гравій песок гравий"),
    (Texture::Silt, "silt loam прах супісок суглинок супесь"),
    (Texture::Clay, "clay clays глина глини"),
];

/// That of the first soil noun in a name, so that a sandy clay is drawn as a clay.
pub fn of(name: &str) -> Texture {
    let known = |word: &str| NOUNS.iter().find(|(_, nouns)| nouns.split(' ').any(|noun| noun == word)).map(|found| found.0);
    name.to_lowercase().split(|c: char| !c.is_alphabetic()).find_map(known).unwrap_or(Texture::Other)
}

impl Soil {
    pub fn fill(&self) -> Fill {
        let name = self.row.as_ref().and_then(|row| row.label(&soils::NAME)).map_or("", |name| name);
        Fill::Soil(of(&format!("{name} {}", self.name)), self.index)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_noun_decides_and_not_its_adjective() {
        let names = ["Firm sandy CLAY", "Глинест пясък", "Layer 3"];
        assert_eq!(names.map(of), [Texture::Clay, Texture::Granular, Texture::Other]);
    }
}
