"""The site to scale: `ground` and `turbines` draw on the sheet that `chart` lays out."""
