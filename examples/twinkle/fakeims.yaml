# twinkle takes the bytes of its password for K.
subscribers:
  - imsi: "001010123456789"
    k: sixteen-char-key
    op: cdc202d5123e20f62b6d676ac72cb318
