"""lpcli behind the interfaces of modelling libraries. Each library is imported by its own adapter only."""
