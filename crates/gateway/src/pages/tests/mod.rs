//! Renders the samples of every view.

mod english;
pub(crate) mod sampler;

use super::context::{Context, Posted};
use super::forms::Extra;
use super::router::{FILES, Pages, every_page};
use super::routes::{ID, Param, Route};
use super::serving::layout::document;
use super::serving::stand_ins::{FailureView, SignInAgainView};
use super::view::{Page, View};
use super::visit::Visit;
use actix_web::dev::ResourceDef;
use contracts::names::CallName;
use contracts::schema;
use english::english_in;
use formats::observations::Layout;
use maud::{Render, html};
use phrasebook::{Language, Phrase, phrase};
use platform::{Error, Result};
use sampler::Sampler;
use std::collections::{BTreeMap, BTreeSet};

/// What follows each occurrence of `start`, up to the next quotation mark.
fn values<'h>(html: &'h str, start: &str) -> Vec<&'h str> {
    html.split(start).skip(1).filter_map(|rest| rest.split('"').next()).collect()
}

/// One of the forms of a page, posted with a field at fault. At times the form is no longer on the page.
fn refusal(html: &str, any: &mut Sampler) -> Option<Posted> {
    let forms: Vec<&str> =
        html.split("<form method=\"post\"").skip(1).filter_map(|rest| rest.split("</form>").next()).collect();
    let form = (!forms.is_empty()).then(|| any.one_of(&forms))?;
    let [call, name] =
        [Extra::Call, Extra::Form].map(|field| values(form, &format!("name=\"{}\" value=\"", field.as_str()))[0]);
    let own: Vec<&str> = values(form, " name=\"").into_iter().filter(|name| !Extra::is_one(name)).collect();
    let field = if own.is_empty() { "" } else { any.one_of(&own) };
    Some(Posted {
        form: any.maybe(|_| name.to_owned()).unwrap_or_default(),
        fields: vec![(Extra::Call.as_str().into(), call.into()), (field.into(), any.text())],
        result: Err(Error::invalid(field, Phrase::verbatim(any.text()))),
    })
}

/// For each message of the pages, the longest piece of its text, as it is in HTML.
fn messages() -> BTreeMap<String, String> {
    let mut messages = BTreeMap::new();
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../locales/en")).unwrap() {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap().replace("\n ", " ");
        for (key, text) in
            text.lines().filter(|line| line.starts_with("page-")).filter_map(|line| line.split_once(" ="))
        {
            let last_variant = text.rsplit("*[other]").next().unwrap_or(text);
            let pieces = last_variant.split(['{', '}']).filter(|piece| !piece.contains('$'));
            let longest = pieces.max_by_key(|piece| piece.trim().len()).unwrap_or_default();
            messages.insert(key.into(), Vec::from_iter(longest.split_whitespace()).join(" ").render().into_string());
        }
    }
    messages
}

/// The names that a page shows as they are.
fn is_a_name_on(page: &str, word: &str) -> bool {
    let is_a_type = || schema::pool().get_message_by_name(&format!("extrema.v1.{word}")).is_some();
    let is_of_a_layout = || Layout::shipped().iter().any(|layout| layout.name().split('-').any(|part| part == word));
    (page.ends_with("ApiView") && (CallName::named(word).is_some() || is_a_type()))
        || (page.ends_with("PreviewView") && is_of_a_layout())
}

#[derive(Default)]
struct Proofreader {
    /// Each text with English in it, after the name of its view.
    english: BTreeSet<String>,
    /// The messages that no sample has shown yet.
    unseen: BTreeMap<String, String>,
    links: BTreeSet<String>,
    routes: Vec<String>,
}

impl Proofreader {
    fn read(&mut self, page: &str, render: impl Fn() -> String) -> String {
        let in_english = render();
        self.unseen.retain(|_, text| !in_english.contains(text.as_str()));
        self.links.extend(values(&in_english, " href=\"/").into_iter().map(|path| format!("/{path}")));
        let found = english_in(&Language::pseudo().speak(render), |word| is_a_name_on(page, word));
        self.english.extend(found.into_iter().map(|text| format!("{page}: {text}")));
        in_english
    }

    fn read_view<V: View>(&mut self, view: &V, context: &Context) -> String {
        self.read(std::any::type_name::<V>(), || {
            context.shown.take();
            document(view, context).0
        })
    }

    fn read_samples<V: View>(&mut self) {
        for seed in 0..V::SAMPLES {
            let any = &mut Sampler::new(seed);
            let (view, context) = (V::sample(any), any.context());
            let html = self.read_view(&view, &context);
            if seed % 3 == 0 {
                self.read_view(&view, &Context { posted: refusal(&html, any), ..context });
            }
        }
    }

    fn read_confirmations(&mut self) {
        for call in CallName::ALL {
            let query = vec![(Param::Done.name().into(), call.as_str().into())];
            self.read_view(&FailureView::sample(&mut Sampler::new(0)), &Context { query, ..Context::default() });
        }
    }

    fn read_reports(&mut self) {
        for any in &mut (0..60).map(Sampler::new).collect::<Vec<_>>() {
            let (record, dossier, write_up, regions) = (any.message(), any.message(), any.message(), any.regions());
            self.read("the report", || {
                presentation::report::document(&record, &dossier, &write_up, &|_| None, &regions)
            });
        }
    }

    fn links_to_nowhere(&self) -> Vec<&String> {
        let others = [
            Route::ToProvider(ID),
            Route::Stylesheet,
            Route::Icon,
            Route::WorldGround,
            Route::Atom,
            Route::OpenApi,
            Route::Citation(ID),
            Route::Ogc,
        ];
        let files = FILES.map(|(route, _)| route).into_iter().chain(others).map(|route| route.to_string());
        let api = schema::calls().iter().filter_map(|call| Some(call.http()?.1.to_owned()));
        let served = ResourceDef::new(self.routes.iter().cloned().chain(files).chain(api).collect::<Vec<_>>());
        let is_served = |link: &str| {
            let path = link.split(['?', '#']).next().unwrap_or_default();
            // A sample may lack the message whose id ends the path.
            served.is_match(path) || (path.ends_with('/') && served.is_match(&format!("{path}id")))
        };
        self.links.iter().filter(|link| !is_served(link)).collect()
    }
}

impl Pages for Proofreader {
    fn add<V: View + 'static>(&mut self, route: Route, _: impl AsyncFn(&Visit) -> Result<V> + Copy + 'static) {
        self.routes.push(route.to_string());
        self.read_samples::<V>();
    }
}

#[test]
fn every_word_of_every_page_comes_from_the_catalogue() {
    let mut reader = Proofreader { unseen: messages(), ..Proofreader::default() };
    every_page(&mut reader);
    reader.read_samples::<FailureView>();
    reader.read_samples::<SignInAgainView>();
    reader.read_confirmations();
    reader.read_reports();

    let english = reader.english.iter().map(|text| format!("English in {text}"));
    let unseen = reader.unseen.keys().map(|key| format!("no sample shows {key}"));
    let lost = reader.links_to_nowhere().into_iter().map(|link| format!("nothing is served at {link}"));
    let faults: Vec<String> = english.chain(unseen).chain(lost).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// It has English in each place where a page can.
struct Careless;

impl View for Careless {
    fn render(&self, _: &Context) -> Page {
        let body = html! {
            p { (phrase!("page-part-next-page")) " 53.9 °C, 1013 hPa, Άλφα" }
            p { "Plain words" }
            p { code { "extrema read" } "After code" }
            p { span lang="en" { "On purpose" } "After a quotation" }
            img alt="A picture" title="A title";
            nav aria-label="A region" { td data-label="A column" {} }
            input type="submit" value="A button" placeholder="An example";
        };
        Page::about("A heading", body)
    }

    fn sample(_: &mut Sampler) -> Self {
        Self
    }
}

#[test]
fn english_that_is_written_in_the_markup_is_found() {
    let page = Language::pseudo().speak(|| document(&Careless, &Context::default()).0);
    assert_eq!(
        english_in(&page, |_| false),
        [
            "A heading · ",
            "A heading",
            "Plain words",
            "After code",
            "After a quotation",
            "A title",
            "A picture",
            "A region",
            "A column",
            "An example",
            "A button"
        ]
    );
}
