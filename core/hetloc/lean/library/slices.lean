/-! ### Slices -/

theorem clip_cases (xs i) : (i < 0 → clip xs i = max (i + len xs) 0) ∧
    (¬ i < 0 → clip xs i = min i (len xs)) := if_cases ..
theorem clip_bounds (xs i) : 0 ≤ clip xs i ∧ clip xs i ≤ len xs := by
  have := len_nonneg xs
  unfold clip; split <;> omega
theorem Sorted.slice {xs} (h : Sorted xs) (i j : Int) : Sorted (slice xs i j) :=
  h.sublist ((List.drop_sublist ..).trans (List.take_sublist ..))
theorem slice_length (xs i j) : len (slice xs i j) = max (clip xs j - clip xs i) 0 := by
  have := clip_bounds xs i; have := clip_bounds xs j
  simp only [len, slice, List.length_drop, List.length_take] at *; omega
theorem slice_item (xs i j k) (r : 0 ≤ k ∧ k < len (slice xs i j)) :
    item (slice xs i j) k = item xs (clip xs i + k) := by
  have := clip_bounds xs i; have := clip_bounds xs j; have := slice_length xs i j
  obtain ⟨a, _, _, e⟩ := item_get r
  obtain ⟨b, _, _, f⟩ := item_get (xs := xs) (i := clip xs i + k) (by omega)
  rw [e, f]
  simp only [slice, List.getElem_drop, List.getElem_take]
  congr 1; omega
