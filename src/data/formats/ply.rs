//! Reads the vertices of a PLY file, whether it is text or binary. Its faces are not used.

use ply_rs_bw::parser::{ParseError, Parser, Reader};
use ply_rs_bw::ply::{
    ElementDef, Header, Property, PropertyAccess, PropertyAccessResult, PropertyType,
};
use smallvec::SmallVec;

use super::Records;
use crate::data::dataset::{FileStyle, RowStyle};
use crate::engine::error::{Error, Result};
use crate::engine::words::{grouped, in_a_list, joined, quoted};

/// The most elements that are parsed at once, since each holds all its properties.
const BATCH: usize = 4096;

/// The scalar properties of one element, in the order of the header.
struct Scalars(SmallVec<[f64; 8]>);

impl PropertyAccess for Scalars {
    fn new() -> Self {
        Self(SmallVec::new())
    }

    fn set_property(&mut self, _: &str, property: Property) -> PropertyAccessResult {
        self.0.push(match property {
            Property::Char(value) => value.into(),
            Property::UChar(value) => value.into(),
            Property::Short(value) => value.into(),
            Property::UShort(value) => value.into(),
            Property::Int(value) => value.into(),
            Property::UInt(value) => value.into(),
            // Going through text keeps 0.1 from turning into 0.10000000149011612.
            Property::Float(value) => value.to_string().parse().unwrap_or(f64::NAN),
            Property::Double(value) => value,
            _ => return PropertyAccessResult::Ignored,
        });
        PropertyAccessResult::Set
    }
}

/// Reads the properties with these `names`, or numbers from 1, of at most `max_count` vertices. A
/// record's text is those numbers as a row of CSV.
pub(crate) fn read(file: &[u8], names: &[String], max_count: usize) -> Result<Records<'static>> {
    let mut reader = Reader::new(file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file));
    let header = Parser::<Scalars>::new().read_header(&mut reader).map_err(damaged)?;
    let vertices = header.elements.get("vertex");
    let vertices = vertices.ok_or_else(|| Error::invalid("this PLY file has no vertices"))?;
    if vertices.count > max_count {
        let limit = grouped(max_count as u128);
        return Err(Error::limit(format!("there are more vertices than the limit of {limit}")));
    }
    let scalars = vertices.properties.values();
    let scalars = scalars.filter(|property| matches!(property.data_type, PropertyType::Scalar(_)));
    let offered: Vec<_> = scalars.map(|property| property.name.clone()).collect();
    let wanted: Vec<_> =
        names.iter().map(|name| position(name, &offered)).collect::<Result<_>>()?;

    for earlier in header.elements.values().take_while(|element| element.name != "vertex") {
        for_each_element(&mut reader, earlier, &header, |_| {})?;
    }
    let mut numbers = Vec::new();
    for_each_element(&mut reader, vertices, &header, |Scalars(values)| {
        let finite = |value: f64| if value.is_finite() { value } else { f64::NAN };
        numbers.extend(wanted.iter().map(|&position| finite(values[position])));
    })?;
    let texts =
        numbers.chunks(names.len()).map(|row| joined(row, ",").into_bytes().into()).collect();
    let style = FileStyle::Rows(RowStyle::csv());
    Ok(Records { noun: "vertex", numbers, texts, style, offered })
}

fn for_each_element(
    reader: &mut Reader<&[u8]>,
    element: &ElementDef,
    header: &Header,
    mut take: impl FnMut(&Scalars),
) -> Result<()> {
    // An element without properties takes no bytes, so its count could be of any size.
    let count = if element.properties.is_empty() { 0 } else { element.count };
    let mut batch = element.clone();
    for start in (0..count).step_by(BATCH) {
        batch.count = BATCH.min(count - start);
        for scalars in
            Parser::new().read_payload_for_element(reader, &batch, header).map_err(damaged)?
        {
            take(&scalars);
        }
    }
    Ok(())
}

fn position(name: &str, offered: &[String]) -> Result<usize> {
    let by_number = || name.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < offered.len());
    offered.iter().position(|own| own.eq_ignore_ascii_case(name)).or_else(by_number).ok_or_else(
        || {
            let known = in_a_list(&offered.iter().map(|own| quoted(own)).collect::<Vec<_>>());
            Error::invalid(format!(
                "the vertices have no property {}; they have {known}",
                quoted(name)
            ))
        },
    )
}

fn damaged(error: ParseError) -> Error {
    let cause = if error.kind() == std::io::ErrorKind::UnexpectedEof {
        "ends before all that its header lists"
    } else {
        "is damaged here"
    };
    let place = error.line().map_or(String::new(), |line| format!("line {line}: "));
    Error::invalid(format!("{place}this PLY file {cause}"))
}
