pub(crate) mod certificate;
pub(crate) mod comparison;
pub(crate) mod correction;

fn figure(plot: figures::Figure) -> contracts::Figure {
    contracts::Figure { title: plot.title, svg: plot.svg }
}
