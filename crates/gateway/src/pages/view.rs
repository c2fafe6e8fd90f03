//! What a page shows, apart from how that was loaded.

use super::context::Context;
#[cfg(test)]
use super::tests::sampler::Sampler;
use maud::Markup;
use phrasebook::{Phrase, phrase};
use platform::Error;

/// All that one page needs from the services. Nothing else can be answered as a page.
pub(crate) trait View: Sized {
    /// How many samples it takes to reach every branch of the markup.
    #[cfg(test)]
    const SAMPLES: usize = 100;

    /// It does no I/O, and speaks the present language.
    fn render(&self, context: &Context) -> Page;

    /// Why it cannot show what the address asks for, where it shows a form to mend that with.
    fn refusal(&self) -> Option<&Error> {
        None
    }

    /// A made-up view, and another one each time. The tests render these in English and in the pseudo-language.
    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self;
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Style {
    #[default]
    Plain,
    Report,
    /// It has a form for somebody who is not signed in.
    ForGuests,
}

/// What search engines and the previews of links are told.
pub(crate) struct Preview {
    pub(crate) title: String,
    /// A sentence or two.
    pub(crate) summary: String,
    /// The path of a PNG.
    pub(crate) picture: String,
    /// JSON-LD.
    pub(crate) linked_data: serde_json::Value,
}

/// What goes into the frame that all pages share.
#[derive(Default)]
pub(crate) struct Page {
    pub(crate) title: String,
    /// A line above the title.
    pub(crate) kicker: String,
    pub(crate) body: Markup,
    pub(crate) style: Style,
    pub(crate) preview: Option<Preview>,
    /// It stands in for the page that was asked for, and itself says why.
    pub(crate) is_a_stand_in: bool,
}

impl Page {
    pub(crate) fn new(title: Phrase, body: Markup) -> Self {
        Self::about(title.text(), body)
    }

    /// With the name of a record, a person or a file as its title.
    pub(crate) fn about(title: impl Into<String>, body: Markup) -> Self {
        Self { title: title.into(), body, ..Self::default() }
    }

    pub(crate) fn under(self, kicker: String) -> Self {
        Self { kicker, ..self }
    }

    pub(crate) fn into_report(self) -> Self {
        Self { style: Style::Report, ..self.under(phrase!("page-view-evaluation-report").text()) }
    }

    pub(crate) fn for_guests(self) -> Self {
        Self { style: Style::ForGuests, ..self }
    }

    pub(crate) fn standing_in(self) -> Self {
        Self { is_a_stand_in: true, ..self }
    }
}
