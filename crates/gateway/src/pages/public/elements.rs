//! The elements that the archive keeps, and the rapporteur's form that adds one.

use crate::pages::prelude::*;
use catalogue::{Catalogue, Definition};
use contracts::{ElementDefinition, Kind, OtherUnit, Role};

pub(crate) struct ElementsView {
    catalogue: Catalogue,
}

pub(crate) async fn load(visit: &Visit) -> Result<ElementsView> {
    Ok(ElementsView { catalogue: visit.catalogue().await? })
}

fn row(element: &Definition) -> [Markup; 4] {
    let units: Vec<String> = element.scales().map(|scale| words::unit(&scale.symbol)).collect();
    let mut divisions: Vec<String> = element.qualifiers.iter().map(|name| words::qualifier(name)).collect();
    if element.any_duration {
        divisions.push(phrase!("page-elements-any-duration").text());
    } else {
        divisions.extend(element.durations.iter().map(|iso| words::duration(iso)));
    }
    let records = Route::Records.with([(Param::Element, element.name.as_str())]);
    [
        html! { a href=(records) { (words::element(element)) } br; code { (element.name) } },
        html! { (words::family(&element.family)) },
        html! { (units.join(", ")) },
        html! { (divisions.join("; ")) },
    ]
}

fn definition(context: &Context) -> Markup {
    let form = Form::new(context, calls::DefineElement);
    let extremes = ["highest", "lowest"].map(|name| (name.into(), words::extreme(name))).into();
    let (qualifiers, durations, units) =
        (ElementDefinition::QUALIFIERS, ElementDefinition::DURATIONS, ElementDefinition::OTHER_UNITS);
    let fields = html! {
        (form.text(ElementDefinition::NAME, phrase!("page-elements-name"))
            .hint(phrase!("page-elements-name-hint"))
            .required())
        (form.text(ElementDefinition::TITLE, phrase!("page-elements-its-title")).required())
        (form.text(ElementDefinition::UNIT, phrase!("page-elements-unit"))
            .hint(phrase!("page-elements-unit-hint"))
            .required())
        (form.text(ElementDefinition::FAMILY, phrase!("page-elements-family"))
            .hint(phrase!("page-elements-family-hint")))
        (form.text(ElementDefinition::DECIMALS, phrase!("page-elements-decimals"))
            .hint(phrase!("page-elements-decimals-hint")))
        (form.text(ElementDefinition::LOWEST_PLAUSIBLE, phrase!("page-elements-lowest-plausible-value")))
        (form.text(ElementDefinition::HIGHEST_PLAUSIBLE, phrase!("page-elements-highest-plausible-value")))
        (form.any_of(ElementDefinition::EXTREMES, phrase!("page-elements-extremes"), extremes)
            .hint(phrase!("page-elements-extremes-hint")))
        (form.check(ElementDefinition::OF_EVENTS, phrase!("page-elements-of-events")))
        .row.wide {
            @for at in 0..(form.rows(&qualifiers) + 1).max(5) {
                (form.text(qualifiers.at(at), phrase!("page-elements-qualifier", number = at + 1)))
            }
        }
        .row.wide {
            @for at in 0..(form.rows(&durations) + 1).max(5) {
                (form.text(durations.at(at), phrase!("page-elements-duration", number = at + 1)))
            }
        }
        (form.check(ElementDefinition::ANY_DURATION, phrase!("page-elements-with-any-duration")))
        @for at in 0..(form.rows(&units) + 1).max(2) {
            .row.wide {
                (form.text(units.at(at).and(OtherUnit::SYMBOL), phrase!("page-elements-other-unit", number = at + 1)))
                (form.text(units.at(at).and(OtherUnit::SIZE), phrase!("page-elements-its-size"))
                    .hint(phrase!("page-elements-its-size-hint")))
            }
        }
        (form.any_of(ElementDefinition::EVIDENCE, phrase!("page-elements-evidence"), choices::of::<Kind>()))
        p.wide { small { (phrase!("page-elements-final")) } }
    };
    form.folded(phrase!("page-elements-add-an-element"), fields, phrase!("page-elements-add-the-element"))
}

impl View for ElementsView {
    fn render(&self, context: &Context) -> Page {
        let columns = [
            Text(phrase!("page-elements-element")),
            Text(phrase!("page-elements-family")),
            Text(phrase!("page-elements-units")),
            Text(phrase!("page-elements-divided-by")),
        ];
        let body = html! {
            p { (phrase!("page-elements-introduction")) }
            @if context.visitor.is(Role::Rapporteur) { (definition(context)) }
            p.count {
                strong { (phrase!("page-elements-count", count = self.catalogue.all().count())) } " "
                a href=(Route::ApiElements) { (phrase!("page-lists-all-as-json")) }
            }
            (table(phrase!("page-elements-title"), &columns, self.catalogue.all().map(row)))
        };
        Page::new(phrase!("page-elements-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { catalogue: any.catalogue() }
    }
}
