//! Messages of any length, through `main.c`.
#![allow(unsafe_code)]

use std::ffi::c_int;

#[repr(C)]
#[derive(Clone, Copy)]
enum Transfer {
    Broadcast,
    Send,
    Receive,
}

unsafe extern "C" {
    fn pwpoly_transfer(transfer: Transfer, peer: c_int, bytes: *mut u8, length: usize);
}

/// One rank's view of them all. Rank 0 is the *leader*.
#[derive(Clone, Copy)]
pub struct World {
    pub rank: usize,
    pub ranks: usize,
    /// The ranks on this machine, this one included.
    pub neighbours: usize,
}

impl World {
    /// Every rank gets the leader's bytes.
    pub fn broadcast(self, bytes: Vec<u8>) -> Vec<u8> {
        let mut length = bytes.len().to_le_bytes();
        transfer(Transfer::Broadcast, 0, &mut length);
        let mut bytes = if self.rank == 0 {
            bytes
        } else {
            vec![0; usize::from_le_bytes(length)]
        };
        transfer(Transfer::Broadcast, 0, &mut bytes);
        bytes
    }

    pub fn send_to_leader(self, bytes: &[u8]) {
        for bytes in [&bytes.len().to_le_bytes(), bytes] {
            // SAFETY: a send only reads, and has ended when this returns.
            unsafe { pwpoly_transfer(Transfer::Send, 0, bytes.as_ptr().cast_mut(), bytes.len()) };
        }
    }

    pub fn receive(self, rank: usize) -> Vec<u8> {
        let mut length = 0usize.to_le_bytes();
        transfer(Transfer::Receive, rank, &mut length);
        let mut bytes = vec![0; usize::from_le_bytes(length)];
        transfer(Transfer::Receive, rank, &mut bytes);
        bytes
    }
}

fn transfer(transfer: Transfer, peer: usize, bytes: &mut [u8]) {
    // SAFETY: it stays within the bytes, and has ended when this returns.
    unsafe { pwpoly_transfer(transfer, peer as c_int, bytes.as_mut_ptr(), bytes.len()) };
}
