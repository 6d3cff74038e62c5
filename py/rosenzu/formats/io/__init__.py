"""What every format shares: files, archives, decoding and detection."""
