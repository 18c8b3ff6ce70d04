use codec_core::{Codec, Error, ErrorKind, Limits};

#[test]
fn any_value_has_a_size_limit_that_a_caller_can_change() {
    let fits = vec![0u8; Limits::DEFAULT_MAX_SIZE - 4];
    assert_eq!(Vec::<u8>::from_bytes(&fits.to_bytes().unwrap()).unwrap(), fits);

    let over = vec![0u8; Limits::DEFAULT_MAX_SIZE - 3];
    let too_large = ErrorKind::TooLarge { size: 262_145, limit: 262_144 };
    assert_eq!(*over.to_bytes().unwrap_err().kind(), too_large);
    let raised = Limits::new().with_max_size(1 << 20);
    let bytes = over.to_bytes_with(raised).unwrap();
    assert_eq!(*Vec::<u8>::from_bytes(&bytes).unwrap_err().kind(), too_large);
    assert_eq!(Vec::<u8>::from_bytes_with(&bytes, raised).unwrap(), over);
}

#[test]
fn writing_and_reading_count_depth_alike() {
    let value = vec![Box::new(vec![String::new()])];
    let bytes = value.to_bytes().unwrap();
    for (depth, fits) in [(2, false), (3, true)] {
        let limits = Limits::new().with_max_depth(depth);
        let written = value.to_bytes_with(limits).err();
        assert_eq!(written.is_none(), fits);
        assert_eq!(<Vec<Box<Vec<String>>>>::from_bytes_with(&bytes, limits).err(), written);
        assert_eq!(<Vec<Box<Vec<String>>>>::check_bytes_with(&bytes, limits).err(), written);
    }
}

#[test]
fn errors_are_small_and_can_cross_threads() {
    fn boxed<E: std::error::Error + Send + Sync + 'static>() -> usize {
        size_of::<E>()
    }
    assert_eq!(boxed::<Error>(), size_of::<usize>());
    boxed::<avax_types::ParseError>();
    boxed::<avax_types::SpendError>();
    boxed::<avax_types::BalanceError>();
    boxed::<avax_types::FeeError>();
    boxed::<avax_types::signing::SignError>();
    boxed::<avax_types::signing::SignatureError>();
    boxed::<pvm_types::warp::L1MessageError>();
    boxed::<codec_inspect::JsonError>();
}
