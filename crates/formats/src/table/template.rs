//! Text that is put together from the cells of a row, such as `{year}-{month}-{day}`.

use super::{Column, Row, number};
use std::borrow::Cow;

#[derive(Debug, Clone)]
pub(crate) enum Piece {
    Text(String),
    Cell(Column),
}

/// Several ways to make one text. A row uses the first for which it has every cell.
#[derive(Debug, Clone, Default)]
pub(crate) struct Template {
    ways: Vec<Vec<Piece>>,
}

impl Template {
    pub(crate) fn of(piece: Piece) -> Self {
        Self { ways: vec![vec![piece]] }
    }

    pub(crate) fn cell(column: Option<Column>) -> Self {
        column.map(Piece::Cell).map(Self::of).unwrap_or_default()
    }

    /// Leaves out each way that has a name in braces which `resolve` does not know.
    pub(crate) fn new(ways: &[String], resolve: impl Fn(&str) -> Option<Piece>) -> Self {
        let pieces = |way: &String| {
            let mut pieces = Vec::new();
            let mut rest = way.as_str();
            while let Some((before, after)) = rest.split_once('{') {
                let (name, after) = after.split_once('}')?;
                pieces.push(Piece::Text(before.into()));
                pieces.push(resolve(name)?);
                rest = after;
            }
            pieces.push(Piece::Text(rest.into()));
            pieces.retain(|piece| !matches!(piece, Piece::Text(text) if text.is_empty()));
            Some(pieces)
        };
        Self { ways: ways.iter().filter_map(pieces).collect() }
    }

    /// The column, if the template is nothing else.
    pub(crate) fn only_cell(&self) -> Option<&Column> {
        match self.ways.first()?.as_slice() {
            [Piece::Cell(column)] => Some(column),
            _ => None,
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.ways.is_empty()
    }

    pub(crate) fn columns(&self) -> impl Iterator<Item = &Column> {
        self.ways.iter().flatten().filter_map(|piece| match piece {
            Piece::Cell(column) => Some(column),
            Piece::Text(_) => None,
        })
    }

    pub(crate) fn fill<'t>(&'t self, row: &Row<'t>) -> Option<Cow<'t, str>> {
        self.ways.iter().find_map(|way| match &way[..] {
            // Alone, a cell stands as it is: a station may well be called "X".
            [Piece::Cell(column)] => Some(row.label(column)).filter(|cell| !cell.is_empty()).map(Cow::from),
            [Piece::Text(text)] => Some(text.into()),
            pieces => join(pieces, row).map(Cow::from),
        })
    }
}

fn join(pieces: &[Piece], row: &Row) -> Option<String> {
    let mut text = String::new();
    for piece in pieces {
        match piece {
            Piece::Text(fixed) => text.push_str(fixed),
            Piece::Cell(column) if number::is_missing(row.text(column)) => return None,
            Piece::Cell(column) => text.push_str(row.label(column)),
        }
    }
    Some(text)
}
