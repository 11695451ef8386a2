"""The experiments of the papers, measured again beside their published figures."""
