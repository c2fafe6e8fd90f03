//! The words of which the titles of columns are made, in the usual languages.

use crate::table::key;
use climatology::Unit;
use climatology::series::Span;
use std::collections::HashMap;
use std::sync::LazyLock;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Word {
    Temperature,
    /// Such as "T", which is a time or the ground as often.
    Letter,
    Air,
    Max,
    Min,
    Mean,
    Precipitation,
    Rain,
    Total,
    Gust,
    Peak,
    Wind,
    Speed,
    Pressure,
    Sea,
    Level,
    Snow,
    Snowfall,
    Fresh,
    Depth,
    Wave,
    Solar,
    AtTwoMetres,
    AtTenMetres,
    Hourly,
    Daily,
    /// With `Past`, it is a period, and without it the time of something.
    Hour,
    Past,
    Rate,
    /// It changes nothing about any element.
    Filler,
    Unknown,
}
use Word::*;

const DICTIONARY: [(&[Word], &str); 39] = [
    (
        &[Temperature],
        "temperature temperatures temp temperatur temperatuur temperatura lämpötila teplota hőmérséklet sıcaklık suhu \
         температура 温度 溫度 온도",
    ),
    (&[Air, Temperature], "ta tair airt airtc atmp t2m 気温 气温 氣溫 기온"),
    (&[Mean, Temperature], "tavg tmean tmed tmedia tmoy tmk"),
    (&[Max, Temperature], "tmax tx txk maxt"),
    (&[Min, Temperature], "tmin tn tnk mint"),
    (&[Letter], "t tt at tg"),
    (
        &[Air],
        "air luft lucht aire ar aria ilman воздуха dry bulb bulbo seco out outside outdoor aussen außen extérieure \
         ambient screen atmospheric barometric",
    ),
    (
        &[Max],
        "max maximum maximale maximal máxima máximo massima maks maksimum highest high hi höchst hoogste ylin макс \
         максимальная 最高 最大 최고 최대",
    ),
    (&[Min], "min minimum minimale minimal mínima mínimo lowest low lo tiefst laagste alin мин минимальная 最低 최저"),
    (&[Mean], "mean avg average med media moyenne moy mittel mittlere middel medel gemiddelde средняя 平均 평균"),
    (
        &[Precipitation],
        "precipitation precipitations precip prcp precp prec ppt prectot prectotcorr rr rrr rsk niederschlag neerslag precipitación precipitação \
         precipitazione precipitazioni nedbør nederbörd opad srážky sademäärä осадки осадков 降水 강수",
    ),
    (&[Hourly, Precipitation], "rr1"),
    (&[Rain], "rain rainfall rainmm regen lluvia chuva pluie pioggia regn 雨量 降雨 강우"),
    (&[Total], "tot total totale sum summe som amount amt menge mängd quantité cantidad количество сумма 合計 量 량"),
    (
        &[Gust],
        "gust gusts gst fxx böe böen rafale rafales racha ráfaga rajada raffica windstoot byvind vindkast порыв 瞬間 순간",
    ),
    (&[Peak], "peak spitze"),
    (&[Wind], "wind vent viento vento vind ветер ветра"),
    (&[Wind, Speed], "ws wspd wspeed ff 風速 风速 풍속"),
    (&[Speed], "speed spd geschwindigkeit snelheid vitesse velocidad velocidade hastighet скорость"),
    (
        &[Pressure],
        "pressure press pres p bar baro barometer druck druk pression presión pressão pressione trykk tryck давление 気圧 气压 기압",
    ),
    (&[Sea, Level, Pressure], "slp mslp pmsl qff pmer"),
    (&[Sea, Level], "msl meereshöhe zeeniveau 海面 海平面 해면"),
    (&[Sea], "sea mer mar mare моря"),
    (&[Level], "level niveau nivel livello уровне reduced"),
    (&[Snow], "snow schnee sneeuw neige nieve neve snø snö снега 雪"),
    (&[Snow, Depth], "snwd 積雪 积雪 적설"),
    (&[Snowfall], "snowfall schneefall 降雪"),
    (&[Fresh], "fresh new neu fraîche"),
    (&[Depth], "depth height höhe hoogte hauteur altura espesor altezza dybde djup высота 深度 深"),
    (&[Wave], "wave waves wellen vagues olas"),
    (&[Wave, Depth], "wvht swh"),
    (
        &[Solar],
        "solar solarrad radiation irradiance ghi slrw shortwave sw swin swdown globalstrahlung globalradiation \
         globalirradiance",
    ),
    (&[Hourly], "hourly horaire horario horaria stündlich"),
    (&[Daily], "daily quotidienne diaria diario tages täglich etmaal døgn dygn суточная 日 일"),
    (&[Hour], "hour hora heure stunde"),
    (&[Past], "past last previous preceding ant"),
    (&[Rate], "rate intensity intensität intensité intensidad"),
    (&[Filler], "value wert of the de du des der del do da la l d na no au al на の smp wvc s aut observed"),
    (&[Filler], "significant incoming down downward global"),
];
/// Within a longer word, shorter ones would be found by chance.
const SHORTEST_PART: usize = 3;
const LONGEST_COMPOUND: usize = 80;

static BY_KEY: LazyLock<HashMap<String, &[Word]>> = LazyLock::new(|| {
    let entries =
        DICTIONARY.iter().flat_map(|(words, spellings)| spellings.split_whitespace().map(|one| (key(one), *words)));
    entries.collect()
});

/// As in "Lufttemperatur" and "Niederschlagshöhe".
fn compound(text: &str) -> Option<Vec<Word>> {
    // For each place in the text, the words that lead up to it.
    let mut reached: Vec<Option<Vec<Word>>> = vec![None; text.len() + 1];
    reached[0] = Some(Vec::new());
    for start in 0..text.len() {
        let Some(before) = reached[start].clone() else { continue };
        for end in (start + 1..=text.len()).filter(|&end| text.is_char_boundary(end)) {
            let part = &text[start..end];
            let is_long_enough = part.chars().count() >= SHORTEST_PART || part.len() / part.chars().count() >= 3;
            let is_a_joint = part == "s" && start > 0 && end < text.len();
            if let Some(words) = BY_KEY.get(part).filter(|_| is_long_enough || is_a_joint) {
                reached[end].get_or_insert_with(|| [&before, *words].concat());
            }
        }
    }
    reached.pop().flatten()
}

/// Where a capital follows a small letter, and where digits start or end.
fn pieces(word: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (before, (at, after)) in word.chars().zip(word.char_indices().skip(1)) {
        if before.is_numeric() != after.is_numeric() || (before.is_lowercase() && after.is_uppercase()) {
            pieces.push(&word[start..at]);
            start = at;
        }
    }
    pieces.push(&word[start..]);
    pieces
}

/// A title, word by word.
pub(super) struct Wording {
    pub(super) words: Vec<Word>,
    /// One that it gives as a number, as in "rain_24h".
    pub(super) period: Option<Span>,
    /// Those among its words.
    pub(super) units: Vec<Unit>,
}

impl Wording {
    pub(super) fn of(text: &str) -> Self {
        let whole_or_in_pieces = |word| if BY_KEY.contains_key(&key(word)) { vec![word] } else { pieces(word) };
        let spelt = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let keys: Vec<String> = spelt.flat_map(whole_or_in_pieces).map(key).collect();
        let mut wording = Self { words: Vec::new(), period: None, units: Vec::new() };
        let mut rest = &keys[..];
        while let [word, after @ ..] = rest {
            rest = after;
            if let (Ok(number), Some(unit)) = (word.parse(), after.first())
                && wording.take_a_measure(number, unit)
            {
                rest = &after[1..];
            } else if let Some(words) = BY_KEY.get(word) {
                wording.words.extend(*words);
            } else if let Some(unit) = word.parse().ok().filter(|_| word.len() > 1 && word != "in") {
                wording.units.push(unit);
            } else {
                let parts = Some(word.as_str()).filter(|word| word.len() <= LONGEST_COMPOUND).and_then(compound);
                wording.words.extend(parts.unwrap_or(vec![Unknown]));
            }
        }
        if wording.has(Hour) && wording.has(Past) {
            wording.words.retain(|&word| word != Hour);
            wording.words.push(Hourly);
        }
        wording
    }

    fn take_a_measure(&mut self, number: u16, unit: &str) -> bool {
        match (number, unit) {
            (1.., "h" | "hr" | "hrs" | "hour" | "hours" | "horas" | "heures" | "std") => {
                self.period = Some(Span::hours(number))
            }
            (1.., "min" | "mins" | "minute" | "minutes" | "minuten") => self.period = Some(Span::minutes(number)),
            (2, "m" | "metres" | "meters") => self.words.push(AtTwoMetres),
            (10, "m" | "metres" | "meters") => self.words.push(AtTenMetres),
            _ => return false,
        }
        true
    }

    pub(super) fn has(&self, word: Word) -> bool {
        self.words.contains(&word)
    }

    /// It has each word of `needed`, and no other but those of `allowed` and those that say when.
    pub(super) fn is(&self, needed: &[Word], allowed: &[Word]) -> bool {
        let fits =
            |word: &Word| [needed, allowed, &[Filler, Hourly, Daily, Past]].iter().any(|list| list.contains(word));
        needed.iter().all(|&word| self.has(word)) && self.words.iter().all(fits)
    }

    /// The period that it states. "Daily" may as well be the day so far.
    pub(super) fn stated_period(&self) -> Option<Span> {
        self.period.or(self.has(Hourly).then_some(Span::hours(1)))
    }
}
