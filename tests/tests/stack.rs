//! No input overflows a thread's default stack. Frames differ between debug and release builds, so
//! this runs in both.

#![expect(clippy::large_enum_variant, reason = "that is what is tested")]

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::rc::Rc;
use std::sync::Arc;

use avax_codec_tests::agreement::assert_agreement;
use avax_codec_tests::hex;
use codec_core::schema::Shape;
use codec_core::{
    Codec, CodecOwned, Encoded, Error, ErrorKind, Layout, Limits, List, Pack, Packer, Raw, RawList,
    Unpack, Unpacker,
};
use codec_inspect::{Inspector, JsonStyle};

const DEFAULT_STACK: usize = 2 << 20;

fn on_stack<R: Send>(size: usize, work: impl FnOnce() -> R + Send) -> R {
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(size)
            .spawn_scoped(scope, work)
            .unwrap()
            .join()
            .unwrap()
    })
}

/// Reads, checks, inspects and writes `bytes`, and gives the verdict, which all must share.
fn verdict<T: CodecOwned + 'static>(bytes: &[u8]) -> Result<(), ErrorKind> {
    on_stack(DEFAULT_STACK, || {
        assert_agreement::<T>(bytes);
        T::check_bytes(bytes).map_err(|error| error.kind().clone())
    })
}

/// The verdict of `from_bytes` alone, which needs more stack than the other readers.
fn built<T: CodecOwned>(bytes: &[u8]) -> Result<(), ErrorKind> {
    on_stack(DEFAULT_STACK, || T::from_bytes(bytes).map(drop).map_err(|error| error.kind().clone()))
}

/// Each reader and writer measures its own stack, so near the limit their verdicts differ. None may
/// overflow, or fail for another reason.
fn assert_read_or_too_deep<T: CodecOwned>(bytes: &[u8], leaf: &[u8]) {
    let allow = |result: Result<(), Error>| {
        assert!(result.as_ref().err().is_none_or(|error| *error.kind() == ErrorKind::TooDeep));
    };
    on_stack(DEFAULT_STACK, || {
        let inspector = Inspector::of::<T>();
        allow(T::check_bytes(bytes));
        allow(inspector.explain(bytes).error.map_or(Ok(()), Err));
        allow(inspector.to_json(bytes, JsonStyle::Compact).map(|json| {
            match inspector.from_json(&json) {
                Ok(again) => assert_eq!(again, bytes),
                Err(error) => assert!(error.message().contains("deeper"), "{error}"),
            }
        }));
    });
    on_stack(DEFAULT_STACK, || {
        let mut value = T::from_bytes(leaf).unwrap();
        for _ in 0..2 {
            allow(T::unpack_into(bytes, &mut value).and_then(|()| {
                assert_eq!(value.to_bytes()?, bytes);
                value.pack_chunks(|_| {})
            }));
        }
    });
}

/// How often `level` can stand before `leaf`. Once more is too deep, as is far more.
fn deepest<T: CodecOwned + 'static>(level: &str, leaf: &[u8]) -> usize {
    let nested = |depth| [&hex(level).repeat(depth), leaf].concat();
    let too_deep =
        Vec::from_iter(0..200).partition_point(|depth| built::<T>(&nested(*depth)).is_ok());
    for depth in [too_deep - 1, too_deep, 128, 2000] {
        assert_read_or_too_deep::<T>(&nested(depth), leaf);
    }
    for depth in [too_deep, 200, 2000] {
        assert_eq!(built::<T>(&nested(depth)), Err(ErrorKind::TooDeep));
    }
    assert_eq!(verdict::<T>(&nested(too_deep / 8)), Ok(()));
    too_deep - 1
}

const IN_BOX: &str = "00000001";
const IN_LIST: &str = "00000001 00000001";
const IN_MAP: &str = "00000001 00000001 07";

/// Declares a test of `enum Tree { Leaf(…), Nest(…) }`, which must nest at least so deep.
macro_rules! trees {
    ($($test:ident: $leaf:ty, $nest:ty, $level:expr, $depth:expr;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Codec, PartialEq, Eq, PartialOrd, Ord)]
            enum Tree {
                #[type_id(0)]
                Leaf($leaf),
                #[type_id(1)]
                Nest($nest),
            }
            let deepest = deepest::<Tree>($level, &[0; 4 + <$leaf>::LENGTH]);
            assert!(deepest >= $depth, "{deepest}");
        }
    )*};
}

/// The length of the value whose bytes are all zero.
trait Zeros: Layout {
    const LENGTH: usize = Self::BODY_SIZE.min();
}
impl<const N: usize, T: Layout> Zeros for [T; N] {}
impl<T: Zeros> Zeros for Layer<T> {}
impl<T: Zeros> Zeros for Box<T> {
    const LENGTH: usize = T::LENGTH;
}

#[derive(Codec, PartialEq, Eq, PartialOrd, Ord)]
struct Layer<T> {
    inner: T,
}
type Layers<T> = Layer<Layer<Layer<Layer<Layer<Layer<Layer<Layer<T>>>>>>>>;

#[derive(Codec, PartialEq, Eq, PartialOrd, Ord)]
struct Newtype<T>(T);

#[derive(Codec, PartialEq, Eq, PartialOrd, Ord)]
struct Later<T> {
    #[codec(version_marker = [])]
    version: Option<u16>,
    #[codec(since = 1)]
    inner: Option<T>,
}

trees! {
    small_in_a_box: [u8; 256], Box<Tree>, IN_BOX, 128;
    small_in_a_list: [u8; 256], Vec<Tree>, IN_LIST, 128;
    small_in_a_map: [u8; 256], BTreeMap<u8, Tree>, IN_MAP, 128;
    small_in_a_struct_in_a_list: [u8; 128], Layer<Vec<Tree>>, IN_LIST, 128;
    wide_in_a_list: [u8; 8192], Vec<Tree>, IN_LIST, 70;
    wide_in_a_deque: [u8; 8192], VecDeque<Tree>, IN_LIST, 70;
    wide_in_a_shared_slice: [u8; 8192], Arc<[Tree]>, IN_LIST, 70;
    wide_in_a_short_list: [u8; 8192], Box<List<Tree>>, IN_LIST, 24;
    wide_in_a_box: [u8; 8192], Box<Tree>, IN_BOX, 70;
    wide_in_an_rc: [u8; 8192], Rc<Tree>, IN_BOX, 70;
    wide_in_a_boxed_array: [u8; 8192], Box<[Tree; 1]>, IN_BOX, 70;
    wide_in_an_array: [u8; 8192], Box<Layer<[Tree; 1]>>, IN_BOX, 20;
    wide_in_a_tuple: [u8; 8192], Vec<((Tree,),)>, IN_LIST, 18;
    wide_in_a_map: [u8; 8192], BTreeMap<u8, Tree>, IN_MAP, 18;
    wide_in_a_set: [u8; 8192], BTreeSet<Tree>, IN_LIST, 18;
    wide_in_layers: [u8; 8192], Vec<Layers<Tree>>, IN_LIST, 5;
    wide_in_later_fields: [u8; 8192], Box<Later<Later<Tree>>>, "00000001 0001 0001", 12;
    wide_of_numbers: [u64; 1024], Vec<Tree>, IN_LIST, 70;
    wide_of_bools: [bool; 8192], Vec<Tree>, IN_LIST, 70;
    wide_behind_a_box: Box<Layer<[u8; 32768]>>, Vec<Tree>, IN_LIST, 127;
    very_wide: [u8; 65536], Vec<Tree>, IN_LIST, 5;
    widest: [u8; 100_000], Vec<Tree>, IN_LIST, 2;
    many_layers: [u8; 1], Vec<Layers<Layers<Tree>>>, IN_LIST, 128;
    many_newtypes: [u8; 1], Box<Newtype<Newtype<Newtype<Newtype<Tree>>>>>, IN_BOX, 128;
}

#[test]
fn many_large_variants() {
    macro_rules! declare {
        ($($name:ident $id:literal)*) => {
            #[derive(Codec)]
            enum Tree {
                #[type_id(1)]
                Nest(Vec<Tree>),
                $(#[type_id($id)] $name { data: [u8; 1024] },)*
            }
        };
    }
    declare! {
        A 0 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L 12 M 13 N 14 O 15 P 16 Q 17 R 18 S 19 T 20
        U 21 V 22 W 23 X 24 Y 25 Z 26 Aa 27 Ab 28 Ac 29 Ad 30 Ae 31 Af 32 Ag 33 Ah 34 Ai 35 Aj 36
        Ak 37 Al 38 Am 39 An 40 Ao 41 Ap 42 Aq 43 Ar 44 As 45 At 46 Au 47 Av 48
    }
    assert_eq!(deepest::<Tree>(IN_LIST, &[0; 1028]), 128);
}

#[test]
fn many_fields() {
    macro_rules! declare {
        ($($name:ident)*) => {
            #[derive(Codec)]
            struct Tree {
                children: Vec<Tree>,
                $($name: bool,)*
            }
        };
    }
    declare! {
        a b c d e f g h i j k l m n o p q r s t u v w x y z aa ab ac ad ae af ag ah ai aj ak al am
        an ao ap aq ar at au av aw ax ay az ba bb bc bd be bf bg bh bi bj bk bl bm bn bo bp bq br
    }
    let nested = |depth| [hex("00000001").repeat(depth), vec![0; 4 + 69 * (depth + 1)]].concat();
    assert_eq!(verdict::<Tree>(&nested(127)), Ok(()));
    assert_eq!(verdict::<Tree>(&nested(128)), Err(ErrorKind::TooDeep));
}

#[test]
fn version_words() {
    #[derive(Codec)]
    enum Tree {
        #[type_id(0)]
        Leaf,
        #[type_id(1)]
        Nest {
            #[codec(version_marker = [0xff])]
            version: Option<u16>,
            children: Vec<Tree>,
        },
    }
    assert_eq!(deepest::<Tree>(IN_LIST, &[0; 4]), 128);
}

const HUGE: usize = 100 << 20;

#[test]
fn an_array_behind_a_pointer_is_never_on_the_stack() {
    let cut_short = Err(ErrorKind::UnexpectedEnd { needed: HUGE, remaining: 3 });
    assert_eq!(verdict::<Box<[u8; HUGE]>>(&[0; 3]), cut_short);
    assert_eq!(verdict::<Arc<[u8; HUGE]>>(&[0; 3]), cut_short);
    assert!(verdict::<Box<[bool; HUGE]>>(&[0; 3]).is_err());
    assert_eq!(verdict::<Box<[u64; 30_000]>>(&[1; 240_000]), Ok(()));
    on_stack(DEFAULT_STACK, || {
        let (bytes, limits) = (vec![7; 4 << 20], Limits::new().with_max_size(4 << 20));
        assert_eq!(Rc::<[u8; 4 << 20]>::from_bytes_with(&bytes, limits).unwrap()[..], bytes);
    });
}

#[test]
fn a_value_too_large_for_the_stack_is_an_error_and_an_empty_list_of_them_is_not() {
    type Huge = Layer<[u8; HUGE]>;
    #[derive(Codec)]
    struct Cache(bool, #[codec(skip)] Option<[u8; HUGE]>);
    fn refusal<T: CodecOwned>(bytes: &[u8]) -> Result<(), ErrorKind> {
        assert_eq!(T::check_bytes(bytes).map_err(|error| error.kind().clone()), built::<T>(bytes));
        built::<T>(bytes)
    }

    assert_eq!(refusal::<Box<Huge>>(&[0; 3]), Err(ErrorKind::TooDeep));
    assert_eq!(refusal::<Box<[[u8; HUGE]; 2]>>(&[0; 3]), Err(ErrorKind::TooDeep));
    assert_eq!(refusal::<Vec<Cache>>(&[0, 0, 0, 1, 0]), Err(ErrorKind::TooDeep));
    assert_eq!(refusal::<HashMap<u8, Cache>>(&[0, 0, 0, 1, 0, 0]), Err(ErrorKind::TooDeep));
    assert_eq!(verdict::<Vec<Huge>>(&[0; 4]), Ok(()));
    assert_eq!(verdict::<Vec<Cache>>(&[0; 4]), Ok(()));
    assert_eq!(verdict::<BTreeMap<u8, Huge>>(&[0; 4]), Ok(()));
    on_stack(DEFAULT_STACK, || {
        assert!(RawList::<Huge>::from_bytes(&[0; 4]).unwrap().is_empty());
        assert!(Cow::<[[u8; HUGE]]>::from_bytes(&[0; 4]).unwrap().is_empty());
    });
}

#[test]
fn large_values_that_do_not_recurse_are_read() {
    let one = |length| [&[0, 0, 0, 1][..], &vec![0; length]].concat();
    assert_eq!(verdict::<Box<Layer<[u8; 250_000]>>>(&[0; 250_000]), Ok(()));
    assert_eq!(verdict::<Vec<[u8; 250_000]>>(&one(250_000)), Ok(()));
    assert_eq!(verdict::<Vec<Layer<[u8; 250_000]>>>(&one(250_000)), Ok(()));
    assert_eq!(verdict::<Vec<[u32; 25_000]>>(&one(100_000)), Ok(()));
}

#[test]
fn the_largest_outermost_values_are_read_and_can_still_hold_a_list() {
    #[derive(Codec)]
    struct Page([u8; 128 << 10], Vec<String>);
    assert_eq!(built::<Page>(&[vec![0; 128 << 10], hex("00000001 0000")].concat()), Ok(()));
    assert_eq!(verdict::<[bool; 50_000]>(&[0; 50_000]), Ok(()));
    assert_eq!(verdict::<Layers<[bool; 14_000]>>(&[0; 14_000]), Ok(()));

    // The caller who chose this type has given it the stack, far over the limit.
    let bytes = [vec![0; 4 << 20], hex("00000001"), vec![0; 2048]].concat();
    let limits = Limits::new().with_max_size(usize::MAX);
    on_stack(128 << 20, || {
        <(Layer<[u8; 4 << 20]>, Vec<Layer<[u8; 2048]>>)>::from_bytes_with(&bytes, limits).unwrap();
    });
}

#[test]
fn structs_and_arrays_around_a_large_value_add_few_copies() {
    type Bytes<const KIB: usize> = [[u8; 1024]; KIB];
    type Page = Newtype<[u8; 128 << 10]>;
    let zeros = |kib: usize| vec![0; kib << 10];
    let one = |kib| [hex("00000001"), zeros(kib)].concat();
    assert_eq!(built::<Layers<Page>>(&zeros(128)), Ok(()));
    assert_eq!(built::<Layer<Layer<Newtype<[u8; 250 << 10]>>>>(&zeros(250)), Ok(()));
    assert_eq!(built::<[Newtype<Bytes<64>>; 2]>(&zeros(128)), Ok(()));
    assert_eq!(built::<Vec<Layer<[[u8; 4096]; 40]>>>(&one(160)), Ok(()));
    assert_eq!(built::<Vec<Layer<(Layer<Page>,)>>>(&one(128)), Ok(()));
    assert_eq!(built::<Vec<[Newtype<Bytes<48>>; 2]>>(&one(96)), Ok(()));
}

#[test]
fn many_large_hand_written_variants() {
    mod page {
        use super::*;
        pub(super) type Page = [u8; 64 << 10];
        pub(super) fn size(page: &Page) -> usize {
            page.len()
        }
        pub(super) fn pack(page: &Page, packer: &mut Packer<'_>) -> Result<(), Error> {
            packer.pack(page)
        }
        pub(super) fn unpack(unpacker: &mut Unpacker<'_>) -> Result<Page, Error> {
            unpacker.unpack()
        }
    }
    macro_rules! declare {
        ($($name:ident $id:literal)*) => {
            #[derive(Codec)]
            enum Message {
                #[type_id(0)]
                Ping,
                $(#[type_id($id)] $name { #[codec(with = page)] page: page::Page },)*
            }
        };
    }
    declare! {
        A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L 12 M 13 N 14 O 15 P 16 Q 17 R 18 S 19 T 20
        U 21 V 22 W 23 X 24 Y 25 Z 26 Aa 27 Ab 28 Ac 29 Ad 30 Ae 31 Af 32 Ag 33 Ah 34 Ai 35 Aj 36
    }
    on_stack(DEFAULT_STACK, || {
        let mut message = Message::Ping;
        let page = [hex("00000024"), vec![7; 64 << 10]].concat();
        for bytes in [&page, &page, &vec![0; 4]] {
            Message::check_bytes(bytes).unwrap();
            Message::unpack_into(bytes, &mut message).unwrap();
            assert_eq!(&message.to_bytes().unwrap(), bytes);
        }
    });
}

#[test]
fn a_map_of_the_largest_values_can_grow() {
    fn grow<const N: usize>() -> Result<(), ErrorKind> {
        #[derive(Codec)]
        struct Cache<const N: usize>(#[codec(skip)] Option<[u8; N]>);
        let bytes = [vec![0, 0, 0, 200], (0..200).collect()].concat();
        built::<BTreeMap<u8, Cache<N>>>(&bytes).and(built::<HashMap<u8, Cache<N>>>(&bytes))
    }
    assert_eq!(grow::<42_000>(), Ok(()));
    assert_eq!(grow::<180_000>(), Err(ErrorKind::TooDeep));
}

#[test]
fn hand_written_nesting_counts_too() {
    #[derive(Codec)]
    enum Tree {
        #[type_id(0)]
        Leaf([u8; 8192]),
        #[type_id(1)]
        Nest(Link),
    }
    struct Link(Box<Tree>);
    impl Layout for Link {
        const NAME: &str = "Link";
        const SHAPE: Shape = Shape::opaque::<Self>();
    }
    impl Pack for Link {
        fn body_size(&self) -> usize {
            Packer::size_of(&*self.0)
        }
        fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
            packer.nested(|packer| packer.pack(&*self.0))
        }
    }
    impl Unpack<'_> for Link {
        fn unpack_body(unpacker: &mut Unpacker<'_>) -> Result<Self, Error> {
            unpacker.nested(Unpacker::unpack).map(|tree| Link(Box::new(tree)))
        }
    }
    assert!(deepest::<Tree>(IN_BOX, &[0; 8196]) >= 10);
}

#[test]
fn nested_messages_share_one_stack() {
    #[derive(Codec)]
    enum Tree {
        #[type_id(0)]
        Message { held: Encoded<Tree> },
        #[type_id(1)]
        Nest(Vec<Tree>),
    }
    for depth in [3, 40, 128] {
        let bytes = (0..8).fold(Vec::<u8>::new(), |inner, _| {
            [hex(IN_LIST).repeat(depth), vec![0; 4], inner.to_bytes().unwrap()].concat()
        });
        assert_eq!(verdict::<Tree>(&bytes), Ok(()));
    }
}

#[test]
fn deep_json_is_an_error() {
    #[derive(Codec)]
    struct Endless(Box<Endless>);
    #[derive(Codec)]
    struct Lists(Newtype<Newtype<Newtype<Newtype<Vec<Lists>>>>>);

    on_stack(DEFAULT_STACK, || {
        let too_deep = ErrorKind::TooDeep.to_string();
        assert_eq!(Inspector::of::<Endless>().from_json("1").unwrap_err().message(), too_deep);
        let lists =
            |depth| Inspector::of::<Lists>().from_json(&("[".repeat(depth) + &"]".repeat(depth)));
        assert_eq!(lists(512).unwrap_err().message(), too_deep);
        assert!(lists(100_000).unwrap_err().message().contains("deeper than the limit of 512"));
        assert!(Inspector::of::<Lists>().from_json(&r#"{"a":"#.repeat(100_000)).is_err());
    });
}

#[test]
fn a_caller_can_change_the_stack_limit() {
    #[derive(Codec)]
    enum Wide {
        #[type_id(0)]
        Leaf([u8; 16384]),
        #[type_id(1)]
        Nest(Vec<Wide>),
    }
    let nested = |depth| [hex(IN_LIST).repeat(depth), vec![0; 16388]].concat();
    let bytes = nested(128);
    on_stack(64 << 20, || {
        for limits in [Limits::new().with_max_stack(32 << 20), Limits::new().with_max_depth(129)] {
            let value = Wide::from_bytes_with(&nested(128), limits).unwrap();
            assert_eq!(value.to_bytes_with(limits).unwrap(), nested(128));
            let raw = Raw::<Wide>::from_bytes_with(&bytes, limits).unwrap();
            assert!(raw.decode().is_ok());
            let inspector = Inspector::of::<Wide>().with_limits(limits);
            assert!(inspector.to_json(&nested(128), JsonStyle::Compact).is_ok());
        }
    });
    let small = Limits::new().with_max_stack(320 << 10);
    assert!(Wide::from_bytes_with(&nested(1), small).is_ok());
    assert!(Wide::from_bytes_with(&nested(20), small).is_err());
    assert_eq!(built::<Wide>(&bytes), Err(ErrorKind::TooDeep));
    // Checking takes little stack, so a value that has been checked can still be too deep to build.
    on_stack(DEFAULT_STACK, || {
        let raw = Raw::<Wide>::from_bytes(&bytes).unwrap();
        assert_eq!(*raw.decode().err().unwrap().kind(), ErrorKind::TooDeep);
    });
}

#[test]
fn an_unpacker_can_move_to_another_thread() {
    #[derive(Codec)]
    struct Lists(Vec<Lists>);
    let bytes = [hex("00000001").repeat(100), vec![0; 4]].concat();
    let unpacker = on_stack(DEFAULT_STACK, || Unpacker::new(&bytes, Limits::new()));
    assert!(unpacker.clone().unpack::<Lists>().is_ok());
    assert!(on_stack(64 << 20, || unpacker.clone().unpack::<Lists>().is_ok()));
}

#[test]
fn a_variant_that_is_not_in_the_input_takes_little_room() {
    #[derive(Codec)]
    enum Unsigned {
        #[type_id(0)]
        Transfer(u64),
        #[type_id(1)]
        Blob(u64, Layer<[u8; 96 << 10]>),
    }
    type Block = Vec<(Unsigned, Vec<Vec<u8>>)>;
    assert_eq!(verdict::<Block>(&[hex("00000001"), vec![0; 16]].concat()), Ok(()));
    let blob = [hex("00000001 00000001"), vec![0; 12 + (96 << 10)]].concat();
    assert_eq!(built::<Block>(&blob), Ok(()));
    let page = [hex("00000001"), vec![0; 4 + (64 << 10)]].concat();
    assert_eq!(built::<BTreeMap<u32, [u8; 64 << 10]>>(&page), Ok(()));
}

#[test]
fn a_syntax_tree_nests_to_the_depth_limit() {
    #[derive(Codec)]
    enum Kind {
        #[type_id(0)]
        Literal,
        #[type_id(1)]
        Call(Layer<Newtype<Vec<Layer<Kind>>>>),
    }
    assert_eq!(deepest::<Kind>(IN_LIST, &[0; 4]), 128);
}

/// The core keeps room for so many copies of a large value. Here each kind of holder is read under
/// the least limit that allows it, on a thread with little more, so too low a figure overflows.
#[test]
fn the_room_that_is_kept_for_a_large_value_is_enough() {
    const SIZE: usize = 256 << 10;
    type Bytes = [u8; SIZE];
    fn read<T: CodecOwned>(bytes: &[u8]) {
        let fits = |quarters: &usize| {
            let limit = quarters * SIZE / 4;
            let limits = Limits::new().with_max_size(usize::MAX).with_max_stack(limit);
            on_stack(limit + SIZE * 5 / 4, || T::from_bytes_with(bytes, limits).is_ok())
        };
        let least = Vec::from_iter(0..200).partition_point(|quarters| !fits(quarters));
        assert!((1..200).contains(&least), "{least}");
    }
    let one = |start: &str| [hex("00000001"), hex(start), vec![0; SIZE]].concat();
    read::<Vec<Bytes>>(&one(""));
    read::<Vec<Layer<Layer<Bytes>>>>(&one(""));
    read::<Vec<Layers<Layers<Bytes>>>>(&one(""));
    read::<Box<Layers<[u32; SIZE / 4]>>>(&[0; SIZE]);
    read::<Vec<[[u8; 4096]; SIZE / 4096]>>(&one(""));
    read::<Vec<(u8, Bytes)>>(&one("00"));
    read::<Vec<Later<Bytes>>>(&one("0001"));
    read::<Vec<List<Bytes>>>(&one("00000001"));
    read::<Vec<[u32; SIZE / 4]>>(&one(""));
    read::<Vec<[bool; SIZE]>>(&one(""));
    read::<Vec<[Layer<Bytes>; 1]>>(&one(""));
    read::<Rc<Layer<Bytes>>>(&[0; SIZE]);
    for count in [1, 13] {
        let entries = (0..count).flat_map(|key| [vec![key], vec![0; SIZE]].concat());
        let bytes = Vec::from_iter([0, 0, 0, count].into_iter().chain(entries));
        read::<BTreeMap<u8, Bytes>>(&bytes);
        read::<BTreeSet<[u8; SIZE + 1]>>(&bytes);
        read::<HashMap<u8, Bytes>>(&bytes);
    }
}
