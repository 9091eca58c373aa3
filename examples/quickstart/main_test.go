package main

// Versailles is 17 km from the center of Paris, and Chartres 78.
func Example() {
	main()
	// Output:
	// key 112
	// Versailles
}
