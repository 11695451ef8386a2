"""The browser side: JavaScript modules that paint panels and know no algorithm."""
