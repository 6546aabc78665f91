<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1">
<context>
    <name>QObject</name>
    <message>
        <source>%1 vertices of BREAKLINES have a height outside the valid range, or a 0 or a no-data code that breaks out of their line. Those heights are not used, and the line only creases there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 line(s) of BREAKLINES have a Z of 0 all along, far from the points&apos; values of %2 to %3, and the surface follows them. If they were drawn flat, exclude 0 with %4.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The cells do not form a lattice: feature %1 is not a rectangle along the axes. Use loft:meanpreservingzones, which takes any polygons.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The cells&apos; edges were inferred from their centres. If their sizes differ, polygons are the surer input.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The cells form a lattice of %1 columns and %2 rows.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 band %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Covariates, such as elevation</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only %1 of the %2 points lie on data of the covariate &quot;%3&quot;. The points reach from %4, and the raster from %5. Check both CRSs, or use a raster that covers the points. If it is right, select the points on it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 at %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Skipped %1 point(s) that lie off the covariate &quot;%2&quot; or on its no-data, among them %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 cannot be read: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (&quot;%2&quot;) has no lines.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (&quot;%2&quot;) has no faces and no closed lines.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (&quot;%2&quot;) has no points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The layer &quot;%1&quot; could not be read to its end; the file may be damaged. GDAL says: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The layer has no field &quot;%1&quot; (%2). The fields are: %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no transformation from %1 to %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Feature %1 of %2 has no place in the result&apos;s CRS. Check its coordinates and the layer&apos;s CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 must be a layer of polygons.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 must be a layer of points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 could not be copied to the temporary folder to be unpacked: %2. Make room there, or convert it to LAS first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>QGIS could not unpack %1. Convert it to LAS first. QGIS says: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is in %1, but an earlier tile is in %2. Project the tiles to one CRS, or if a header is wrong, name the right one in SOURCE_CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A LAS file has no field &quot;%1&quot; (FIELD). The fields are: Z, Intensity.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>SOURCE_CRS takes the place of the CRS in the LAS file, %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The CRS in the LAS file cannot be read. Name it in SOURCE_CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 has no lines or polygons. Check its filter and selection, or leave it empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The lines of %1 cannot be joined. Fix their geometries first. GEOS says: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The Z of the breaklines is 0 everywhere, as in flat drawings, so they only crease. If they are at 0, set BREAKLINE_VALUE to 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 breakline(s) have values, and %2 only crease.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The lines of %1 lie apart from the points: they reach from %2, and the points from %3. Check their CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Breaklines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lines or polygons&apos; outlines, such as kerbs, banks or a lake&apos;s shore. The surface follows them and may crease along them. Lines without values only crease.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Barriers: faults or shores</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lines or polygons&apos; outlines across which the surface may jump. An area that they enclose is made from its own points alone.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>River centrelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The bed is drawn out along them, from one cross-section to the next, as far as that predicts better. They may run either way.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stream lines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lines without heights along which the surface never rises downstream, as for a terrain model from contours. They may run either way.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Value of the breaklines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A field of the breaklines. Empty: their Z.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One value for the breaklines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In place of their Z, and where their field is NULL: 0 for the depth at a shore.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>BREAKLINE_FIELD and BREAKLINE_VALUE have no effect without BREAKLINES.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 and %2 at %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Breaklines cross or touch with different values at %1 place(s), where the surface takes the mean. The worst: %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Between contours, breaklines without heights may crease either up or down. If they are streams, give them as STREAMS instead, and the surface falls along them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>one around %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the one outside all barriers</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 compartment(s) between the barriers have no points, and get no data: %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The method file (METHOD_FILE) %1 cannot be opened. Check its name.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The raster %1 holds no method. As METHOD_FILE, give a GeoTIFF that loft:surface made, or the file that it saved (SAVED_METHOD).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The method file (METHOD_FILE) holds the whole method, so these have no effect: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Use a saved method</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A saved method, or a GeoTIFF that loft:surface made. Nothing is then searched for: the same points give the same map, and other points get the same method.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Methods and rasters (*.json *.tif *.tiff)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Saved method</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All that was chosen, as JSON, for other tiles or a later survey.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>JSON files (*.json)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The unit of the lengths in the method file (METHOD_FILE) is the %1, but that of the result&apos;s CRS is the %2. Give the CRS that the method was chosen in (TARGET_CRS), or leave the file out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The coordinate &quot;%1&quot; of %2 neither rises nor falls throughout. Sort it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The last two dimensions of %1 are &quot;%2&quot; and &quot;%3&quot;, not y and x. Put them in that order first, as with gdalmdimtranslate or ncpdq.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The points, around %1, lie far outside the area for which %2 is meant. %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>With x and y swapped they would lie inside. In QGIS x is the easting or the longitude, so swap the columns (X_FIELD, Y_FIELD) or the coordinates.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Check the CRS of the input and of the result.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The coordinates, around %1, are used as plain x and y. If they are longitudes and latitudes, set SOURCE_CRS to EPSG:4326.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The longitudes and latitudes are taken to be in WGS 84 (SOURCE_CRS).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The latitudes are around %1, so the coordinates are used as plain x and y. If the columns are swapped, name them the other way round (X_FIELD, Y_FIELD) and set SOURCE_CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The latitudes are around %1, so the coordinates are used as plain x and y.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>SOURCE_CRS has no effect: the input has a CRS of its own, %1. If that is wrong, assign it the right one first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>SIGMA_FIELD has no effect without smoothing (SMOOTHING).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A dip needs its direction. Choose both DIP_FIELD and DIP_DIRECTION_FIELD, or neither.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give either dips (DIP_FIELD) or slopes (DX_FIELD, DY_FIELD), not both.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>CLASSES has no effect: the input is no LAS file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>RETURNS has no effect: the input is no LAS file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A LAS file has no field for %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reading %1 tile(s), from %2 on.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The GPX file has depths too. To use those, and not the heights, set FIELD to depth, or to its extension.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reading the layer &quot;%1&quot; of the file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>INPUT is required.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>X_FIELD and Y_FIELD have no effect: the input has geometry.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The geometry has no Z, so the value must come from a field. Choose one in FIELD: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>INPUT has polygons, and a field&apos;s value has no one place in them. Use their centroids, or loft:meanpreservingzones if the value is their mean or total. For the Z of their vertices, leave FIELD empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a position. Check their geometry or their coordinates</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a depth or a date (LEVEL_FIELD, TIME_FIELD)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a number in SIGMA_FIELD</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a numeric value. Check the field (FIELD)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Added %1 points along the lines, so that they hold between their vertices.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Z is 0 at every point, so the surface is flat. If the values are in a field, choose it (FIELD). %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The fields are: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The point at %1 dips %2 towards %3. A dip (DIP_FIELD) must be from 0 to under 90 degrees, and its direction (DIP_DIRECTION_FIELD) from 0 to 360. Make it NULL if it was not measured.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 dip(s) have no direction, and are not used.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Combined %1 duplicate point(s) with others at the same position.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 point(s) nearly coincide with another but differ in value, the first at %2. They were combined as duplicates (DUPLICATES).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 point(s) lie far from all others, and may have mistyped coordinates: %2. Correct or remove them, or give an extent (EXTENT).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points, lines such as contours, 3D polygons such as the faces of a TIN, LAS, LandXML, or a table with coordinates, as text or in a workbook. For lidar or text tiles, type their folder, or a pattern such as tiles/*.las.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Value (leave empty only if the points have Z)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The field to interpolate: numbers, or text that holds them. Leave it empty to use the geometry&apos;s Z.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>X column of a table</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For a table without geometry. Empty: found by a usual name, such as x, easting or longitude.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Y column of a table</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For a table without geometry. Empty: found by a usual name, such as y, northing or latitude.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>CRS of the input, if it has none</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Empty: WGS 84 for columns of longitude and latitude, else the CRS of the result. It also overrules the CRS in a LAS file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>CRS of the result</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The points are projected to it. Empty: the input&apos;s.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Duplicate points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How the values of points that share a position are combined.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Mean</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Median</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Minimum</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Maximum</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stop with an error</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>LAS classes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>LAS returns</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The first returns of the pulses lie on the tops of trees and roofs, and the last ones mostly on the ground.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>First</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Last</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points used</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points skipped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are no points to make a surface from: INPUT is empty, or its filter or selection is.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are no points to make a surface from: all %1 lack %2. %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Skipped %1 point(s) whose position or value is NULL or not a finite number.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Using %1 points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 cannot be read; the file may be damaged. GDAL says: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is placed by control points or arrays of coordinates, not on a grid. Warp it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is not georeferenced, so its cells are one unit wide, and start at 0, 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is rotated or sheared, so its cells do not follow the axes. Warp it to a north-up grid first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is not a raster file. Export it as a GeoTIFF first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (&quot;%2&quot;) cannot be opened as a raster. GDAL says: %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 holds several rasters (subdatasets). Give one of them: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The cells of %1 are unequal, and are used as they are.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 holds complex numbers, which Loft cannot use.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Directions (TRANSFORM) have no lowest or highest value. Leave out %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 has %2 bands. Give a raster with one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 has no data at any point, and sets no bound there. It reaches from %2. Check its CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 point(s) lie beyond %2, the worst by %3 at %4. The result keeps to the raster there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Minimum of the result</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The result is cut off flat below this, as for rainfall at 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Maximum of the result</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The result is cut off flat above this.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Raster that the result stays above</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Such as the next deeper horizon. Where it has no data, it sets no bound.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Raster that the result stays below</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Such as the ground above a water table. Where it lies below a minimum, it holds.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The minimum (MINIMUM) is above the maximum (MAXIMUM). Swap them, or leave one empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The input reaches from y = %1 to %2, which cannot be latitudes, but its CRS is in degrees. Correct the CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The input&apos;s unit is the %1, and the result&apos;s CRS measures in the %2, but values are not converted. If they are heights in the input&apos;s unit, set Z_FACTOR to %3 for true slopes and volumes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The scale of %1 is off by more than 1% here, so slopes, areas and volumes use true distances on the ground.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 to %2 in %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>no known CRS</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A grid in %1 is no grid in %2, so this tool cannot change the CRS. Leave TARGET_CRS empty, and reproject the result.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only the waypoints of the GPX file are used. For its other points, give INPUT as %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only the first of the file&apos;s layers is used. They are: %1. Name another with |layername= after the path, or merge them first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 cannot be read to its end; it may be damaged. Copy or export it again. %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1: %2 If that file is no tile, give a pattern such as *.xyz.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Minimum valid value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Input values below this count as missing, as a code of -9999 should.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Maximum valid value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Input values above this count as missing.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>VALID_MIN is above VALID_MAX. Swap them, or leave one empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All %1 values lie outside the valid range. Widen it (VALID_MIN, VALID_MAX).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Skipped %1 value(s) outside the valid range (VALID_MIN, VALID_MAX).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Some values of %1 are %2, which looks like a no-data code: the others lie between %3 and %4. They were used as they are. If they mean &quot;no data&quot;, %5.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>exclude them with %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>declare that as the no-data value of &quot;%1&quot;</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The raster &quot;%1&quot; (%2) %3, so its values look like classes, and numbers between them mean nothing. Resample classes by the nearest neighbour, or make a raster of 0 and 1 for each.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>has a colour table or names for its values</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>holds a few whole numbers (%1)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No polygon has a numeric value. Check the field (FIELD), the filter and the selection.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The layer has %1 zones, and the limit is %2. Dissolve them, or select a part.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No zone with a value has an area. INPUT must be a layer of polygons.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Repaired %1 invalid polygon(s), the first being feature %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Skipped %1 zone(s) without an area, the first being feature %2. Their values are not in the result.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cannot replace %1: %2. If it is open in QGIS or another program, close it, or choose another name; no file was changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Too few points: there is one position only, which spans no raster. Add points, or give an extent (EXTENT).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 The point at %2 lies far from all others: are its coordinates mistyped?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The extent (EXTENT) does not touch the input, so the raster holds only extrapolation or no data. Check its CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The grid has %1 x %2 pixels of %3 map units.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Writing: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No pixel of %1 has a value. Check the extent, the mask and their CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the file that was written is incomplete</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The maximum distance (MAX_DISTANCE) must be above 0, or empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The mask (MASK) has no polygons. Check its filter and selection, or leave it empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The mask (MASK) cannot be drawn. GDAL says: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The output %1 needs the input %2. Give both, or neither.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 has no effect without the output %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>SAMPLE_POINTS has a feature of several points, which has no one value. Split it into single parts.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The zone around %1 is not a valid polygon, so its volume may be wrong. Fix its geometry.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pixel size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The side of a pixel, in map units. Not set: a quarter of the smallest side of a cell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The side of a pixel, in the units of the result&apos;s CRS. Not set: a round size that suits the spacing of the input.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Extent</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The grid starts at its upper-left corner and covers it with whole pixels. Empty: the input&apos;s. It never changes the surface itself.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Align the pixels</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Grows the extent so that its corners are multiples of the pixel size. Rasters with one pixel size then line up, and can be subtracted.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Clip to polygons (mask)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pixels whose centres lie outside these polygons get no data.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Clip</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Do not clip</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>To the convex hull of the points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>To the outline of the points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Maximum distance from a point</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pixels farther than this from every point get no data. In map units; in a CRS in degrees, degrees of latitude.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Data type</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Float32 holds 7 digits. Float64 holds 16, and takes twice the space.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Creation options</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>GDAL&apos;s, for all rasters, as NAME=VALUE|NAME=VALUE. GeoTIFFs are always tiled, and by default compressed, except for unclipped derivatives.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points to sample</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The surface itself, not its pixels, is read at these points into the output &quot;Samples&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Polygons for volumes (cut and fill)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The surface itself is integrated over each polygon into the output &quot;Volumes&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Base level for volumes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Volumes lie between the surface and this level.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Z factor</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Multiplies the values in slope, aspect, curvatures and volumes: 0.3048 for heights in feet on a map in metres, or -1 for depths. Not set: 1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Surface</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The suffix names the format: tif, gpkg, asc, nc, img or grd.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Derivatives</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nine exact bands: dx, dy, dxx, dxy, dyy, slope, aspect, profile curvature and plan curvature.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Standard error</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>About 95% of new measurements should lie within 1.96 times this of the surface.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Residuals</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each point with its observed and fitted value, the value predicted without it, and observed less predicted.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cross-validated error</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Samples (needs points to sample, under Advanced)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The points to sample, with the new field &quot;value&quot;. The best surface from points adds its standard &quot;error&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Volumes (needs polygons for volumes, under Advanced)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The zones, with the new fields area, mean, volume, above (cut), below (fill), area_above and area_below. The best surface from points adds volume_error.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The volumes reach to the base level of %1 (BASE_LEVEL), far from the values, which lie between %2 and %3. For a stockpile above its toe, or for cut and fill against another surface, use loft:volumes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The surface has a hot spot of %1, far above the highest measurement of %2: logarithms magnify an overshoot. Give a maximum (MAXIMUM), clip the map to the points (CLIP), or fit square roots (TRANSFORM).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It does so beyond the points. Clip it to them (CLIP, MAX_DISTANCE), or give bounds (MINIMUM, MAXIMUM).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Smooth splines do that near close points that disagree, and far from all points. Try loft:surface, smoothing (SMOOTHING), a clip to the points (CLIP, MAX_DISTANCE), or bounds (MINIMUM, MAXIMUM).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The surface swings far outside the data&apos;s range: it overshoots to between %1 and %2, where the data lie between %3 and %4. %5</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Z_FACTOR is 0. Give another number, or leave it empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Directions (TRANSFORM) have no volume. Leave out the output VOLUMES.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No pixel has a value. Check the extent, the mask and their CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The surface reaches %1, which the data type cannot hold. Remove no-data codes from the input, or set DATA_TYPE to Float64.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1: the %2 format cannot hold Float64. Use Float32, or a GeoTIFF.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The creation option &quot;%1&quot; is not of the form NAME=VALUE.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1: a raster can be added only to a GeoPackage. Leave out APPEND_SUBDATASET, or end the name in gpkg.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cannot add %1 to %2: %3. Name a new table with RASTER_TABLE in the creation options.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 has %2 bands, but the %3 format holds one. Use a GeoTIFF or netCDF file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 x %2 pixels need about %3 MB of disk space, and %4 MB is free. A larger PIXEL_SIZE needs less</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cannot write %1 with the creation option %2. GDAL says: %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 has no CRS, and GDAL labels the axes of such a netCDF file as degrees. Give TARGET_CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (%2) names a format that Loft does not write. End it in one of: %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is to be in the format %2, which Loft does not write. Choose one of: %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The pixel size (PIXEL_SIZE) is %1. It must be above 0, or empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The grid is too large: a pixel size of %1 on an extent of %2 x %3 map units makes %4 x %5 pixels. The limit is 10 billion, and 10 million along a side. Use a larger PIXEL_SIZE or a smaller EXTENT.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stations with their gaps filled</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A point for each station and date, with time, value, error, and filled, which is 1 for an estimate and 0 for a reading.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Series at points (needs points to sample, under Advanced)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A point for each place and date, with time, value and error.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Series of zones (needs zones, under Advanced)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A row for each zone and date, with time, mean, and the area that has a value.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scores</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A row for each date, with time, stations, loo_rmse, the slope on each covariate, and method.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sampling the points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Filling the gaps</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Averaging the zones</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the disk is full</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cannot write %1: %2. Free some disk space or choose another place; no file was changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 would overwrite the input %2. Choose another file or table.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 would overwrite the input table %2. Choose another table.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 would overwrite %2, which belongs to %3. Give it another name.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cannot write %1: %2. Choose another place; no file was changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the folder does not exist</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it is a folder or a device</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it is read-only</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the folder is read-only</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 and another output are both %2. Give each its own file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 and another output are both the table %2. Give each its own.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>HTML files (*.html)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>GDAL warns of %1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source> under Advanced Parameters</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is &quot;%2&quot;, which is not a finite number.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is &quot;%2&quot;, which is not a known CRS. Give one such as EPSG:32632.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 has no area in the result&apos;s CRS. Give it as xmin,xmax,ymin,ymax, or leave it empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (&quot;%2&quot;) cannot be opened as a vector layer or a table.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No output is asked for. Give at least one of %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not enough memory. Close other programs, or split the input into tiles.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rest the pointer on a field for its help.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>interpolation,interpolate,spline,</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Best surfaces from points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Splines of the papers</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Resampling and downscaling</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Earthworks and terrain models</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dates and depths</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is required.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Incorrect value for %1: &quot;%2&quot; cannot be used or opened.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source> It must be between %1 and %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source> It must be a number that is not negative.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cancelled. No file was changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Thin plate spline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Bicubic patches</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Bicubic natural spline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Natural spline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reproducing kernel spline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This method does not take directions.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Global methods are fitted to at most %1 points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Automatic surface</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is not used: it is the same at every point</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is not used: it adds no more than chance would</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 per %2 of %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 on average, from %2 to %3 (%4)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a curved response</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a slope that varies from place to place</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a curved response that varies from place to place</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stated coverage, %</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Observed coverage, %</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Residual</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Observed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Predicted</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Map of the standard error</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Map</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hillshade</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How to cite</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Made with Loft %1: spline surfaces for QGIS Processing, by the Loft developers. Give the method with it. The rasters of this run hold the method and the inputs in their metadata.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are too few points to tell how far this map can be trusted.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This map is typically off by %1 (root mean square error).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This map is typically off by %1 (root mean square error), but another method predicts the points %2% better: %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This map is typically off by %1 (root mean square error), and no other method predicts the points clearly better.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source> %1 point(s) look wrong, and are listed below.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The surface over the extent of the points, unclipped. North is up.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its standard error. More points would help most where it is dark.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Mean error</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Near 0 if the map is neither too high nor too low</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>MAE</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The mean absolute error</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>RMSE</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The root mean square error. That of the map is larger if it has wide gaps between the points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Coverage, %</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The points within 1.96 standard errors, outliers aside; about 95 if the error map is right</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Accuracy at the points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each point was left out in turn, and predicted from the others. A residual is the observed value less that prediction: orange if it is positive, and blue if not.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Histogram of the residuals. The outer bars hold all beyond them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A perfect prediction lies on the diagonal.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where the residuals are large. Outliers are ringed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How many points lie within each interval that the error map states. Above the diagonal, the intervals are wider than they need be.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Method</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Error in gaps</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Leave-one-out error</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Settings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Methods, best first</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Both errors are root mean squares. The order follows the error in gaps, for which points are predicted from as far away as the places of the map are from the data. Each method chose its settings on these same points, so a lead of a percent or two means little.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Effect</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Error with it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Error without it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Covariates</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only the automatic surface uses them. The errors are leave-one-out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Outliers</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No point is contradicted by its neighbours, or lies far from all others.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Point</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 point(s) are contradicted by their neighbours, or lie far from all others. They may be errors, or narrow peaks and pits. The worst come first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Report</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A web page for a client: the map, its error map, any volumes, its accuracy, the outliers, the method, and how to cite it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Drawing the report</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Interpolation of %1 in %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It was made from %1 points, with values from %2 to %3. All errors are in the units of those values. Method: %4.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>To make this map again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Remove the outliers from the input first: this tool would use them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>map unit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These are the first %1 of %2 rows.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Zone</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Level</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Area</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Above the base</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Below the base</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Net</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Area below</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Area missing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stage curves</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The volume below each level, in all zones.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The area below each level.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Above</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Below</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Volumes above and below the level %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Volumes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The surface, from %1. North is up.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The top less the base, from %1. North is up.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Top: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Base: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the ground along each zone&apos;s outline, carried under the zone by natural neighbour interpolation</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The surfaces themselves were integrated, so no pixel size enters. Heights were multiplied by %1 to bring them to the unit of the map, the %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The true net volume lies within two standard errors about 19 times in 20. That allows for the gaps between the points, but not for an error that a whole survey shares, such as a wrong benchmark. Rasters count as exact.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a number</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The BLN file is damaged: %1 is missing in line %2. Each shape is its number of vertices and a flag, and then a line of x and y for each vertex.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the number of vertices</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a vertex</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The column &quot;%1&quot; mixes units, such as &quot;%2&quot; and &quot;%3&quot;, and nothing is converted. If they are the units of the value, convert it to one of them first, or filter the rows.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The column &quot;%1&quot; names several zones, such as &quot;%2&quot; and &quot;%3&quot;, but all coordinates are taken to be in one CRS. If each row is in its own zone, project them to one CRS first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>At %1 point(s), %2 is positive and far from all others, but would lie among them with a minus sign. The first is %3. If the sign was lost, put it back.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 value(s) are exactly 0, apart from the others, which lie between %2 and %3. The first is %4. They were used as they are. If 0 is a no-data code, as for a lost echo or a drawing&apos;s frame, exclude it with %5.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The values are a few whole numbers (%1), like the codes of classes. A surface passes through all numbers between them, which mean nothing then. For classes, use Voronoi polygons, or interpolate a field of 0 and 1 for each.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rows that share a position have very different values, such as %1 and %2 at %3, and were averaged as duplicates. %4</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>If they are several substances, layers or dates, use loft:series, or filter the rows to one of them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The column &quot;%1&quot; tells them apart: filter the rows to one of its values, or give it to loft:series as TIME_FIELD for a map of each.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The points of the GPX file have no number &quot;%1&quot; (FIELD). They have: %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The table&apos;s columns do not show which one is %1. Name it in %2. The columns are: %3.%4</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source> For point, northing, easting and height, X_FIELD is field_3, Y_FIELD field_2 and FIELD field_4.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The table has no column &quot;%1&quot; (%2). The columns are: %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The table has several columns &quot;%1&quot; (%2). Rename all but one of: %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The LandXML file is damaged: its %1 &quot;%2&quot; %3. Export it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>lacks a coordinate</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>holds text that is no number</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The LandXML file has no surface &quot;%1&quot;. It has: %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only the first of the file&apos;s surfaces is used. They are: %1. Name another with |layername= after the path.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>names a point that the surface lacks</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>has fewer than three corners</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; in CLASSES is no LAS class. Give numbers from 0 to 255, as in &quot;2,9&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 withheld</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 of class %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>none</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The LAS file has no points of the classes to use (CLASSES). Its points are: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>LAS points read: %1. Left out (CLASSES): %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No point is classed as ground, and many pulses have several returns, so the surface runs between the ground and the vegetation. Use the first returns for the top, or the last for a surface near the ground (RETURNS), or classify the points first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The LAS file is damaged: %1. Copy or export it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it ends too soon</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>INPUT is no LAS file, though it is named as one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file is LAS %1.%2. Export it as LAS 1.0 to 1.5.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>no point has the format %1 and %2 bytes from byte %3 on</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it should have %1 points, and has room for %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its coordinates have no scale</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The LAZ file is damaged: %1. Copy or export it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>INPUT is compressed (LAZ), but Loft was built without LASzip, and this QGIS has no point cloud tools. Convert it to LAS first, as with &quot;laszip -i in.laz -o out.las&quot; or &quot;pdal translate in.laz out.las&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; in %3 is not a number or a range. Give up to %2, as in &quot;5, 50, 95&quot; or &quot;0:100:10&quot;, with a decimal point. A date is written as 2024-06-01.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 value(s) are only known to lie below a limit, and %2 above one. loft:surface fits them as inequalities; the papers&apos; splines take %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>half of a detection limit, and any other limit itself</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the limit for the value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; in row %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The column &quot;%1&quot; mixes units: it has %2 and %3. Convert its values to one unit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The dates of &quot;%1&quot; mix two orders: %2 has the day first, and %3 the month. Write them as 2023-01-15.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The date %1 of &quot;%2&quot; is ambiguous: no date there shows whether the day or the month comes first. Write them as 2023-01-15.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; is in the unit &quot;%2&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The dates of &quot;%1&quot; have the day first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The dates of &quot;%1&quot; have the month first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 cell(s) of &quot;%2&quot; are not numbers and were skipped; the first is %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 cell(s) of &quot;%2&quot; are neither &lt; nor &gt;, so their values count as exact; the first is %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 cell(s) of &quot;%2&quot; mark a trace, and count as 0; the first is %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The %1 cells of &quot;%2&quot;, such as %3, are read as plain numbers. If they are dates, write them as 2023-01-15.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The number %1 of &quot;%2&quot; is ambiguous: its mark may be a decimal mark or a thousands separator. Save the table with a decimal point and no separators.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lidar (%1);;Text tables (%2 *.gz)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>LandXML (*.xml *.landxml);;Surfer blanking files (*.bln)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Skipped %1 value(s) of %2, which stands for no data.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Skipped %1 point(s) at positions such as %2, far from all others, which stand for no position.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The longitudes and latitudes are too large for degrees, so they were read as %1: %2 is %3. If they are projected coordinates, give their CRS (SOURCE_CRS).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>degrees and minutes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>degrees, minutes and seconds</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 has dates, but &quot;%2&quot; is none. Correct or remove it; a date is written as 2024-06-01.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The column &quot;%1&quot; (TIME_FIELD) is empty. Choose that of the dates.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The table has no row that names its coordinates, and no rows of three numbers. Check that it holds points, and call their columns x and y, or name them in X_FIELD and Y_FIELD.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The table has no row that names &quot;%1&quot; and &quot;%2&quot;, and no rows of three numbers. Check that it holds points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The header has %1 names, but the rows have %2 cells, so the names cannot be matched with the columns. Join the words of each name, or name the columns by their place, as field_1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 row(s) hold numbers, but are comments or stand above the header, and were skipped; the first is row %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Read x from &quot;%1&quot;, y from &quot;%2&quot; and the value from &quot;%3&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>row %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>feature %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 of %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>INPUT is an ASCII grid, not a list of points. Use loft:resample or loft:meanpreserving.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The table is too large to convert from UTF-16. Save it as UTF-8.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Row %1 of the table has %2 cells where there are %3 columns. If its numbers have decimal commas, save the table with semicolons or with decimal points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Row %1 of the table has %2 cells where there are %3 columns, so its numbers cannot be told apart. Give every row a cell for each column, and put text of several words in quotes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 row(s) have more or fewer cells than the others; the first is row %2. They were used, since their numbers lie among the others&apos;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It declares entities.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is nested too deeply.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The %1 file is damaged in line %2: %3 Copy or export it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rasters that may help to explain the value, in any CRS. Cross-validation decides what each is worth. The result takes the finest one&apos;s pixels, and has no data where any has none.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>INPUT has the faces of a TIN, which are a surface already. Because of %1, only their corners are used, and kerbs may be rounded off.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choosing and fitting the spline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Transform</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What is fitted. Logarithms suit concentrations that span orders of magnitude, and directions suit wind or aspect, where 359 is next to 0. All results are in the values&apos; own units.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>None: the values</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Square roots</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Logarithms</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Directions in degrees</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Kernel</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How smooth the ground is between the points, like a variogram&apos;s model. The log names the one that was chosen.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Linear (roughest)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rough</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Thin plate</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Smooth</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cubic</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Multiquadric (smoothest)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Linear TIN (flat triangles)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Natural neighbour</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Range of the kernel</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For a chosen kernel, in map units. Slopes are carried on for about this far; 0 is without end. For the multiquadric it is the width. Not set: automatic.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Anisotropy angle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The azimuth along which the values change least, in degrees clockwise from north. Not set: automatic.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Anisotropy ratio</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How many times as far the values reach along that azimuth as across it; 1 is no anisotropy. Not set: automatic, and without an angle, local.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Local anisotropy</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Without an angle or a ratio: how strongly the surface follows each ridge and valley, from 0 to 1. Not set: automatic.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points whose neighbours contradict their values, or that lie alone far from all others. They never steer the choice of method, and if kept they shape the surface only close around them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Keep them and warn</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Leave them out</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Survey line or pass of each point</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each line gets an offset if the lines clearly disagree, which takes stripes out of the map. Errors are measured by leaving out whole lines.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Qualifier of each value (&lt; or &gt;)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A value with &lt; or &gt; in this field is only a limit, as a detection limit or the bottom of a dry well is. The sign may also stand before the value itself.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Expected error of the map</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Outliers found</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Covariate: %1. Cross-validated error with it %2, and without it %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 looks like an older surface of the same values. As a covariate it is changed everywhere, also far from the points. To merge the points into it and leave the rest as it is, use loft:updateraster.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>On %1% of the map, %2 lies beyond the %3 to %4 that it has at the points. There its effect goes on for half that range, and then levels out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Expected error of the map (RMSE within the mask): %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Expected error of the map (RMSE within the outline of the points): %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 at %2 lies far from all others, and may have mistyped coordinates</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 at %2 is %3 where its neighbours suggest %4</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Left out %1 outlier(s). The worst: %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Found and kept %1 outlier(s). The worst: %2. If they are errors, correct them or leave them out (OUTLIERS).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No group of GROUP_FIELD was given an offset.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Levelled %1 groups. These offsets were subtracted from their values, the largest first: %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Levelled %1 groups. These offsets were subtracted from their transformed values, the largest first: %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The centrelines (CHANNELS) are not used: drawing the surface out along them predicts the points no better, or the saved method has none.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The points lie along lines that differ far more from each other than the values do along a line, so the map has stripes. If a field tells the lines or passes apart, give it as GROUP_FIELD, and they are levelled.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No value is negative and many are at or near 0, so the surface is kept non-negative. To allow negative values, give a minimum (MINIMUM) below 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The values span orders of magnitude, so the largest decide the surface. If the small ones matter too, fit their logarithms (TRANSFORM).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The values show no pattern in space: no point is predicted better by its neighbours than by the mean, so the surface is flat. To pass through the points anyway, turn smoothing off (SMOOTHING).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The surface misses its points by %1 (RMSE), though their noise is at most about %2. Smoothing has erased real detail. Use less, or none (SMOOTHING, SMOOTHING_WEIGHT).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Best surface from points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Makes a raster from scattered points, contours or a table, with the method that predicts them best.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>automatic,best,gridding,DEM,DTM,elevation,terrain,topo,topography,slope,aspect,kriging,IDW,TIN,natural neighbour,contours,lidar,bathymetry,lake,river,stream,rainfall,covariates,external drift,regression,breakline,breaklines,fault,barrier,shore,anisotropy</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start here: choose the layer and the field, and run. The tool leaves points out, tries splines from rough to very smooth on them, and keeps the one that predicts them best, with the smoothing and the anisotropy that suit the data. The log says what it chose, how large the errors are, and which points look wrong. It takes millions of points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>expected map RMSE %1; %2; cross-validated RMSE %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Compare methods</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cross-validates all of Loft&apos;s methods for scattered points side by side.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>cross-validation,report,accuracy,outliers,RMSE</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each method, with and without smoothing, predicts the same left-out points. The table ranks them. The report shows the winner&apos;s map and accuracy, the points that look wrong, and the command that makes that map.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A row for each method, the best first: rank, tool, parameters, method, rmse in gaps, and loo_rmse.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cross-validated error of the winner</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reading the points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Comparing the methods</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>RMSE %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Type I: anchored at the lower left</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Type II: anchored at the upper left</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Type III: anchored at the lower right</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Type IV: anchored at the upper right</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Partition of unity spline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Blends small bicubic natural splines into one smooth surface through any number of points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>bicubic,patches,Xu,PUIEM</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Very fast, and very accurate on smooth surfaces. On rough ground or noisy values it overshoots, in streaks along the axes; use &quot;Best surface from points&quot; there. After W. Xu, Elements of bi-cubic polynomial natural spline interpolation for scattered data.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Element</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The boundary type of each patch&apos;s spline. Adaptive blends the four by where the patch lies among its points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Adaptive</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Layout</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Adaptive patches are small where points are dense. The paper&apos;s regular ones divide the domain equally.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Regular</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points per adaptive patch</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The most points under a patch. It is fitted to these and to about 24 around it. More is slower.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Regular patches along x</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The columns of the regular layout.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Regular patches along y</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The rows of the regular layout.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Overlap</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How far a patch reaches beyond its cell on each side, as a share of the cell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fits one bicubic natural spline through up to 16,000 points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>bicubic,global,Xu</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For smooth surfaces that are measured exactly. It overshoots on rough or noisy data. After W. Xu, Elements of bi-cubic polynomial natural spline interpolation for scattered data.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Boundary type</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The corner of the domain whose two edges carry the natural boundary conditions.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Best by cross-validation</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 points; %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the raster %1, read bilinearly</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>1 is linear, 2 cubic, 3 quintic and 4 of degree 7 along this axis. Higher orders are smoother, and ring more at cliffs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Order along x</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Order along y</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tension</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pulls the cubic taut against overshoot: 0 is the plain cubic, 5 is firm, and 50 nearly linear.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Spline through a lattice of points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fits a natural spline through points that fill rows and columns, evenly spaced or not.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>lattice,tensor,bicubic,XYZ,Arthur</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The points may come in any order, with rounded coordinates. If a node is missing, the tool says where. After Arthur, Multivariate spline functions I.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give dx on whole columns, dy on whole rows, and dxy at all or none of their crossings.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>reading and sorting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Method: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Resample raster with a spline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Refines a raster with a natural spline through its cell centres.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>resample,upsample,downscale,refine,cubic,Arthur</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For values that hold at the centre of each cell. If they are means or totals over the cells, use &quot;Downscale raster&quot; instead. Cells without data stay so. After Arthur, Multivariate spline functions I.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Interpolates up to 16,000 points with a cosh kernel, which hardly overshoots.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>cosh,kernel,global,Cui</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The surface is continuous, but has creases along the axes through each point. After Cui, Zhang and Deng, Two-dimensional reproducing kernel and surface interpolation.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Length scale</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>About how far a point&apos;s influence reaches, in map units; 1 gives the published formula. Not set: cross-validated.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Trend</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What the surface returns to far from the points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A fitted constant</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>None: zero, as published</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fits the surface of least bending through any number of points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>TPS,RBF,radial,minimum curvature</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The classic for terrain: smooth, and the same in every direction.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Solver</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One global system takes up to 16,000 points, and the partition of unity any number. By size is global up to 2,000.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>By size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Global</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Partition of unity</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>,Kobza</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>After Kobza and Mlčák, Biquadratic splines interpolating mean values.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A pixel is</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only pixel means keep the cells&apos; means exactly.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The mean of the spline over it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The value at its centre</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Boundary conditions</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Natural is level at the edge. The others take their data from the boundary raster, else the boundary value, else the outermost cells.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Natural</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Edge means and corner values</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Edge means and corner slopes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Edge values and corner slopes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Boundary raster</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A raster in the same CRS and units that covers the input&apos;s edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Boundary value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A constant along the whole edge, in the cells&apos; units.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Natural boundary conditions take no data: BOUNDARY_RASTER and BOUNDARY_VALUE have no effect.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>BOUNDARY_RASTER is in another CRS than the input. Warp it to the input&apos;s first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>BOUNDARY_RASTER must have one band, or as many as the input.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>With WEIGHTS or COVARIATES, the boundary is natural and a pixel is a mean. Leave BOUNDARY and SAMPLING at their defaults.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the cell at %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Downscale raster (mean preserving)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Refines a raster smoothly, so that the fine pixels average, or add up, to each coarse cell exactly.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For rainfall, population, or heights that are cell averages. Cells without data stay so, and cost their neighbours nothing. In degrees, means are weighted by true area.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Downscale cells (mean preserving)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Makes a smooth raster that keeps the mean, or the total, of each rectangle of a vector grid.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The cells must form rows and columns, which may differ in size. Missing cells get no data.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cells</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rectangles along the axes, their centre points, or a table of the centres.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The mean or the total of each cell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>1 is piecewise linear, 2 cubic and 3 quintic along this axis.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Anchor</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where bending along a single axis is measured: on the two edges at a corner of the domain, or on lines across it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lower left corner</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Upper right corner</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lines across the domain</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Divides both coordinates, in map units; 1 gives the published formula. Not set: cross-validated.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Natural spline with slopes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fits a natural spline of order (m, n) to up to 16,000 values, dips and slopes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hermite,Birkhoff,dip,strike,geology,gradient,global,Li,Guan</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Any point may carry any of a value, a dip, and slopes along x and y. After Li and Guan, Bivariate polynomial natural spline interpolation to scattered data, and Arthur, Multivariate spline functions I.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dip</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In degrees below the horizontal, from 0 to under 90; NULL means not measured. If the values are depths, set the Z factor to -1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dip direction</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The azimuth of the way down, in degrees clockwise from the north of the result&apos;s grid. By the right-hand rule it is the strike plus 90.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>NULL means not measured.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Layered spline (depth or time)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fits one natural spline in x, y and depth or time, and writes a band for each level.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>3D,depth,time,borehole,drillhole,assay,slices,trivariate</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For boreholes, or soundings at several depths. Each level learns from those around it, so they need not be measured at the same places. For boreholes, choose the radial spline as the method. For stations that report on many dates, use loft:series.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Depth or time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The third coordinate: a number, or a date, which counts in days since 1970.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Levels</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One band each, as in &quot;0, 5, 20&quot; or &quot;0:100:10&quot;. Empty: those of the data if they are 24 or fewer, else 11 even steps.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The radial spline finds the scale of depth, the dip of the beds and, unless a weight is given, the smoothing, by leaving out whole holes. It reads no orders, anchor, scales or domain.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The papers&apos; spline, for up to 16,000 values</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Radial spline, of any size (best for boreholes)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Order along depth or time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scale of depth or time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Divides the third coordinate, in its units. Not set: cross-validated.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 has no effect on the radial spline (METHOD).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In holes that were left out, this spline errs %1 times as much as the radial one. Choose that one (METHOD=1).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Band %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Raster</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All bands are refined, with their scale and offset applied. It may be larger than memory, but not rotated.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>CRS, if the raster has none</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Names the CRS of a raster that lacks one. It does not reproject.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Smoothing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Without it the surface passes through every point. Noisy values give a better map with it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>None: through every point</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>As much as predicts best (cross-validated)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>By the smoothing weight</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Smoothing weight</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Used if smoothing is by weight. 0 passes through every point; at 1 the noise is as large as the surface&apos;s detail between neighbouring points; 100 smooths heavily. The log gives the weight that cross-validation finds.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>SMOOTHING_WEIGHT has no effect unless SMOOTHING is set to &quot;By the smoothing weight&quot; (2).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are too few points to estimate errors, so CV_RMSE and ERROR are empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cross-validated error (leave-one-out RMSE): %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Standard deviation of each value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For smoothing: the surface keeps closer to points with a small one. Only the ratios matter. Empty: all are equal.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Per map unit of the result&apos;s CRS; per metre if that is in degrees.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Slope along x</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The measured derivative along x.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Slope along y</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The measured derivative along y.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Mixed derivative</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The measured derivative along x and y.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Domain</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The paper&apos;s rectangle [a, b] x [c, d], which must hold all points. Empty: their box, grown by a quarter on each side.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The points span so much of the globe that the plane in which they are fitted distorts their distances, and has a seam and no poles. Give a projected TARGET_CRS, or use loft:surface, which fits on the sphere.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>choosing and solving</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The equations are badly conditioned: rounding makes the surface miss some points by up to %1% of the values&apos; range. Points that nearly coincide or line up do that. Cross-validated smoothing (SMOOTHING) avoids it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The table has nothing that TIMES names. It has %1 in all: %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 of TIMES are not in the table, and get no band: %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For one unit of &quot;%1&quot; the value changes by %2 in the median, and by %3 to %4 on eight dates in ten.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 date(s) have no readings, so their bands have no data: %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dates share one spline, so they take values that are limits as the papers&apos; splines do.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Of the saved method, the dates take the transform and the finest spline.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>To animate the result, save it as netCDF (.nc), add that as a mesh layer, and open the Temporal Controller.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 gets no surface. %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Many dates or substances</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Makes a band for each date or substance of a table of stations, and fills its gaps.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>time series,temporal,daily,monthly,rain,gauges,weather,stations,wells,animation,netCDF,gap filling,catchment,batch</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The table may have a row for each station and date, or a column for each date or substance. All dates share one method, so their maps do not flicker. Each substance gets a method of its own. A station is a position.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stations</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points, or a table with coordinates.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Value, if each date has a row</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The field to interpolate.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Date of each row</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dates, numbers such as years, or the names of substances.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Or the columns, if each date or substance has one</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>If all their names are dates or numbers, they share one method. On the command line, a..b stands for the columns from a to b.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rasters that help to explain the value. Each date has its own slope on each. The result takes the finest one&apos;s pixels.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only these dates or substances</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>As in 2024-06-01, 2024-07-01 or 2024-06-01:2024-06-30:1. All dates still count for the method. Empty: all.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The stations&apos; own values of the covariates</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One field for each covariate, in their order, such as the stations&apos; heights. They replace the rasters&apos; values there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The places of the output &quot;Series at points&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Zones</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The polygons of the output &quot;Series of zones&quot;, such as catchments.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Surfaces</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A band for each date or substance. A netCDF file of dates has a time axis.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Standard errors</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A band for each of those.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cross-validated error of all dates</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give either a value and a date for each row (FIELD and TIME_FIELD), or a column for each date or substance (FIELDS).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>INPUT has lines or polygons, but stations are points. Use their centroids.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>COVARIATE_FIELDS has %1 field(s), and COVARIATES %2 band(s). Give one field for each.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The field &quot;%1&quot; is far from the covariate &quot;%2&quot; at the stations. Check that both are the same quantity, in the same unit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reading the stations</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are %1 stations and %2 dates: %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are %1 stations and %2 substances: %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each substance has a method of its own, and SAVED_METHOD holds one. Name that one in TIMES.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choosing and fitting the splines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>an automatic surface for each band</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No date of TIMES has readings, so there is no method to save.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>evaluating and writing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Time: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>QUANTILES must be different percentages between 0 and 100, without those two, as in &quot;5, 50, 95&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>QUANTILES are in percent, and all are below 1. For the median, give 50.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The output %1 needs at least one limit in THRESHOLDS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>THRESHOLDS has no effect without the output EXCEEDANCE or ZONE_RISK.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Probabilities and simulations</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Maps how high or low the values may be, and the chance that they exceed a limit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>uncertainty,probability,exceedance,risk,quantile,percentile,confidence,simulation,contamination,pollution,threshold,kriging</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A smooth map hides the extremes, and so shrinks the area above a limit. This tool makes the best surface from the points, learns from left-out points how far it errs, and answers from that. It predicts what a new measurement would give, with its noise. There is no variogram to fit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Limits</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The values whose exceedance matters, as in &quot;300, 700&quot; or &quot;100:500:100&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quantiles, in percent</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A new measurement lies below the 5% quantile once in twenty times.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The polygons of the output &quot;Risk in zones&quot;, such as a site or its parcels.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Number of simulations</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For the simulations, and for the risk in zones. A range from 5% to 95% needs 100 or more to be steady.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Random seed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One seed always gives the same simulations, whatever the extent.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quantile maps</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A band for each quantile.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Chance of exceeding (needs limits)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A band for each limit: the chance, from 0 to 1, of a value above it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Simulations</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A band for each: a map that agrees with the points, and is as rough as the ground.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Risk in zones (needs zones and limits)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A row for each zone and limit, with the mean and the quantiles of the area and the volume above that limit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Directions (TRANSFORM) have no order, and so no quantiles or limits. Use loft:surface and its standard error.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All outputs predict a new measurement, with its noise, and not the mean of a pixel.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No value is negative, so neither is any result. To allow that, give a minimum (MINIMUM) below 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are few points to learn the shape of the errors from, so a normal curve makes up %1% of it. Treat the outer quantiles as rough.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1% quantile</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Chance above %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Simulation %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Simulating the zones</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 hole(s) are larger than MAX_HOLE_AREA, and stay open.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The survey (POINTS) changes no cell. It reaches from %1, and the raster from %2. Check both CRSs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fill holes and merge a survey into a raster</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fills the holes of an elevation model, and merges a newer survey into it without a step.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>void,voids,hole,holes,gap,fill,nodata,no data,patch,merge,blend,mosaic,update,DEM,DTM,terrain,topo</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It may be larger than memory, but not rotated. The holes of each band are filled.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Largest hole to fill</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In square map units, or square metres in a CRS in degrees. 0 fills none. Not set: all.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Newer survey</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points, contours, LAS or the faces of a TIN, in any CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its height</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A field of the survey. Empty: its Z.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Blend distance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In map units: how far beyond the survey its difference from the raster fades out. Not set: a tenth of the survey&apos;s length.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>CRS of the survey, if it has none</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Empty: that of the raster, or WGS 84 for columns of longitude and latitude.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>GDAL&apos;s, as NAME=VALUE|NAME=VALUE. GeoTIFFs are tiled, and by default compressed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Updated raster</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>On the input&apos;s grid, with its data type.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Of the cells in holes and within the survey. The others have no data.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Holes filled</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Survey</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>FIELD and BREAKLINES belong to a survey (POINTS). Give that too, or leave them empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>INPUT marks its holes with a mask or an alpha band. Give it a no-data value instead, as gdalwarp -dstnodata does.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The cells of INPUT are unequal, and a copy would lose their sizes. Resample it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>INPUT has %1 bands, and a survey has one height. Give a raster with one band.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Copying the raster</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Filling the holes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Filled %1 hole(s).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Merging the survey</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No hole was filled, so the result is a copy. No-data that reaches the raster&apos;s edge is no hole.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>holes filled from their rims</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Volumes: stockpiles, cut and fill, stage tables</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Measures the volume between a survey and its toe, another survey, a design, a raster or some levels.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>volume,volumes,stockpile,pile,cut,fill,cut and fill,cut fill,earthworks,excavation,quarry,design,stage,storage,reservoir,lake,pond,difference,terrain</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give the top as points or as a raster, and one kind of base. For a stockpile, give no base and its outline as the zone: the ground along that outline is the base. Each volume comes with its standard error.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The polygons to measure, such as the toes of stockpiles. Empty: all that the top and the base share.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Base: earlier survey or design</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points, lines or the faces of a TIN, in any form that the top may have.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Base: its height</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A field of the base&apos;s points. Empty: their Z.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Base: raster</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In place of the base&apos;s points, in any CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Base: levels</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In place of those: one level, or several for a stage table, as in &quot;92, 95&quot; or &quot;92:100:2&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Top: raster</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In place of the points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Base: its breaklines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lines with Z that the base&apos;s surface follows.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Multiplies the heights in volumes: 0.3048 for heights in feet on a map in metres, or -1 for depths. Not set: 1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A row for each zone and level: level, area, mean, volume, above, below, area_above, area_below, volume_error and area_missing.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Difference</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The top less the base, within the zones. It has a band for each level.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A web page for a client: the map, the volumes, the stage curves and the method.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give the top either as points (INPUT) or as a raster (TOP_RASTER).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give only one base: BASE_POINTS, BASE_RASTER or LEVELS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no base and there are no zones, so the base is the ground along the outline of the whole top.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>BASE_FIELD and BASE_BREAKLINES belong to BASE_POINTS. Give those too, or leave them empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Directions (TRANSFORM) have no volume.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Top</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Base</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>LEVELS has no number. Give some, or leave it empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Measuring the volumes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The top, the base and the zones share no area. Check that they are of one site, and check their CRSs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The raster &quot;%1&quot; has %2 bands. Give one with a single band of heights.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the levels in the table</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>ZONES has no polygons. Check its filter and selection, or leave it empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The top and the base do not both cover %1 zone(s), and what is missing is not counted. The worst is feature %2, which lacks %3% of its area. The field area_missing has each figure.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Top less %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Top less base</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>top: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>downscale,downscaling,mass,conservative,pycnophylactic,dasymetric,disaggregate,population,census,rainfall,resample,refine</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The values are</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The pixels of a cell or zone average back to a mean, such as a height or a density, and add up to a total, such as a count.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Means</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Totals</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No negative values</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For rainfall, population and the like. Unlike a minimum, it keeps every mean or total.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Weights, such as buildings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A finer raster, in any CRS, that says where each total lies. Nothing goes where it is 0 or has no data.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Finer rasters, in any CRS, from which the result takes its detail, by slopes that are learnt from the input. The means stay exact, and a raster that explains nothing is not used.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where MINIMUM or MAXIMUM cuts the surface, cells and zones lose their means. NON_NEGATIVE keeps them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>WEIGHTS has %1 bands, of which the first is used.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The value of %1 is negative (%2), so no surface without negative values can keep it. Turn off NON_NEGATIVE, or make it no-data.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fitting the surface, and making up each value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The raster &quot;%1&quot; has no data within the input. The input reaches from %2, and the raster from %3. Check both CRSs, or use a raster that covers the input.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The raster &quot;%1&quot; has data on %2% of the input. %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Elsewhere the weight is 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Elsewhere the covariates add no detail.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Covariate: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The weights are all 0 in %1 cell(s) or zone(s), whose values are spread evenly instead: %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 and %2 share %3% of the smaller</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 pair(s) of zones overlap: %2. There totals add up and means are averaged, so the raster cannot give back each zone&apos;s own value.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Largest miss of any mean or total: %1, in %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Smooth surface from polygons (mean preserving)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Makes a smooth raster that keeps the mean, or the total, of each polygon.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>,zones,choropleth,areal interpolation,catchment</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For census tracts, catchments or counties. Pixels are shared between zones by their exact areas, so that slivers keep their mass. For counts, choose totals and no negative values, and give weights, such as buildings, if you have any.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Any polygons. Those without a value, and all beyond them, get no data.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The mean or the total of each zone.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Empty: the CRS of the result.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The zones are projected to it. Empty: the input&apos;s.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Zones used</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Zones skipped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose a layer of polygons (INPUT).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reading the zones</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 zone(s) are smaller than the spline&apos;s cells of %2 map units. They keep their values, by a step at their outlines.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>solving</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Loft examples</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Loft: spline surfaces</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The survey changed %1 cells. Along its outline its height less the raster&apos;s is %2 on average, which fades out over %3 map units.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The point at %1 has no place in %2. Check its coordinates, whether x and y are swapped, and the input&apos;s CRS. If PROJ cannot download a datum grid, set the environment variable PROJ_NETWORK to OFF.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The classes to use, as in &quot;2,9&quot;. Empty: ground and water, if any point is classed as ground; else all but noise.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 would replace the raster &quot;%2&quot; of %3. Name another table, as in %3|layername=points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Beyond the points, a surface is a guess. Their outline follows bays and corridors, and spans survey lines. Automatic: pixels more than two point spacings outside it have no data, unless an extent, a mask or a maximum distance is given.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 holds real numbers, since its format or the new heights do not suit the data type and the scale of the input.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it has a layer &quot;%1&quot; already</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is not used: the saved method was chosen without it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This map shows the faces of the input exactly.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Run this in a folder that holds the inputs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>INPUT has the faces of a TIN, which are used as they are, so there is no method to save. Leave out SAVED_METHOD, or choose a KERNEL to fit their corners.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The survey surrounds %1 area(s) that it does not cover, which keep the raster&apos;s heights.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A hole is an area without data that does not reach the raster&apos;s edge, so the sea stays as it is. Within the outline of a newer survey, that survey holds. All other cells and the grid stay exactly as they were, and so does the data type if the new heights are within its range.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 has no effect: %2. Leave it out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The base has no field &quot;%1&quot;, so %2 holds for the top alone.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the top is a raster</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>neither the top nor the base is made from points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the faces of a TIN are used as they are</source>
        <translation type="unfinished"></translation>
    </message>
</context>
</TS>
