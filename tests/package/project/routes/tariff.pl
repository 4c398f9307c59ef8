base_toll(100).
