// The entry point of the hornc command.
int main() { return 2; }
