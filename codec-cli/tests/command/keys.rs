//! Key files, and what is left of them in memory.

use avax_types::text;

use crate::bundles::{FRIEND, secret, wallet};
use crate::{file, run};

#[test]
fn a_key_file_may_have_any_line_ends() {
    let bundle = run(&format!("fund --pay {FRIEND}=0.5 {}", wallet("line-ends")), "").stdout;
    let [first, second] = [0, 1].map(|number| text::to_hex(&secret(number)));
    for end in ["\n", "\r\n", "\r"] {
        let keys = file("line-ends.key", ["# ours", &first, &second, ""].join(end));
        assert_eq!(run(&format!("sign --to hex --key-file {keys}"), &bundle).status, 0);
        let keys = file("line-ends.key", ["# ours", &first, "oops"].join(end));
        run(&format!("sign --key-file {keys}"), &bundle).assert_fails(1, "line 3 is not");
    }
}

/// While the command waits for its next line, each key is in its memory once, in the form that it
/// signs with.
#[cfg(all(target_os = "linux", target_endian = "little"))]
#[test]
fn a_key_leaves_no_copy_in_memory() {
    use std::io::{BufRead, BufReader, Write};
    use std::os::unix::fs::FileExt;

    let bundle = run(&format!("fund --pay {FRIEND}=0.5 {}", wallet("memory")), "").json();
    let lines: String = (0..40).map(|number| text::to_hex(&secret(number)) + "\n").collect();
    let args = format!("sign --lines --key-file {}", file("memory.key", lines));
    let mut child = crate::command(&args).spawn().unwrap();
    writeln!(child.stdin.as_ref().unwrap(), "{bundle}").unwrap();
    BufReader::new(child.stdout.as_mut().unwrap()).skip_until(b'\n').unwrap();

    let maps = std::fs::read_to_string(format!("/proc/{}/maps", child.id())).unwrap();
    let (mem, mut memory) =
        (std::fs::File::open(format!("/proc/{}/mem", child.id())).unwrap(), Vec::new());
    for region in maps.lines().filter(|region| region.contains(" rw")) {
        let mut bounds = region.split(['-', ' ']).map(|hex| usize::from_str_radix(hex, 16));
        let [start, end] = [(); 2].map(|()| bounds.next().unwrap().unwrap());
        let mut bytes = vec![0; end - start];
        mem.read_exact_at(&mut bytes, start as u64).unwrap();
        memory.extend(bytes);
    }
    assert!(child.wait().unwrap().success());
    for key in [0, 1, 5, 39].map(secret) {
        let count =
            |bytes: &[u8]| memory.windows(bytes.len()).filter(|each| *each == bytes).count();
        let limbs: Vec<_> = key.into_iter().rev().collect();
        // Half of a key, since the allocator overwrites the start of what is freed.
        let counts =
            [count(&limbs[16..]), count(&key[16..]), count(&text::to_hex(&key).as_bytes()[34..])];
        assert_eq!(counts, [1, 0, 0]);
    }
}
