use proc_macro2::TokenStream;
use quote::quote;

use super::input::{credential_method, sig_indices};
use super::model::Player;
use super::nested::Canon;
use super::{Role, survey};
use crate::Errors;

pub(crate) const OPERATION: Role = Role {
    name: "OperationType",
    flags: &[],
    options: &["rules", "sort", "credential", "consumes", "outputs"],
    usual_parts: &["sig_indices", "output"],
    marked_parts: &[],
    expand,
};

fn expand(player: &Player<'_>, errors: &mut Errors) -> TokenStream {
    let mut canon = Canon::default();
    let indices = sig_indices(player, &mut canon, errors);
    let fields: Vec<_> = player.all("output").collect();
    fields.iter().for_each(|output| canon.add(output, &quote!(__avax::OutputType)));
    let result = quote!(__avax::Result<__avax::Vec<__avax::Packed>, __avax::Error>);
    let outputs = match player.function("outputs", quote!(fn(&Self) -> #result)) {
        Some(outputs) => quote!(#outputs(self)),
        None => quote!(__avax::Ok(__avax::From::from([#(__avax::Packed::new(&#fields)),*]))),
    };
    let consumes = player.predicate("consumes").unwrap_or_else(|| {
        let advice = "add `#[role(consumes = |operation, output: &TheOutput| …)]`";
        errors.add(&player.input.ident, format!("it does not say what it consumes: {advice}"));
        quote!(false)
    });
    let (credential, methods) = (credential_method(player, None), canon.methods(player));
    let survey = survey::method(quote!(__survey), survey_statements(player));
    let items = quote! {
        fn signature_indices(&self) -> &[__avax::u32] { #indices }
        fn outputs(&self) -> #result { #outputs }
        fn can_consume(&self, __other: &__avax::Packed) -> __avax::bool { #consumes }
        #credential
        #methods
        #survey
    };
    player.implement(quote!(OperationType), items)
}

fn survey_statements(player: &Player<'_>) -> TokenStream {
    let mut fields = survey::idle_fields(player);
    for output in player.all("output") {
        fields.extend(survey::wrapped(player, output, &quote!(__avax::OutputType)));
        fields.extend(match player.has("outputs") {
            // The operation makes only the outputs that its `outputs` function gives, so this field
            // is reported unless it is among them.
            true => survey::overlooks(player, output, quote!(Output)),
            false => quote!(__survey.names_output(__avax::type_of(&#output), __path);),
        });
    }
    if player.has("outputs") {
        fields = quote!(__survey.listed_outputs(|__survey| { #fields }, self, __path););
    }
    fields.extend(survey::names(player, "consumes", quote!(names_output)));
    fields
}
