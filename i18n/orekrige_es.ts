<?xml version="1.0" encoding="utf-8"?>
<TS version="2.1" language="es">
<context><name>OreKrige</name>
<message><location filename="../plugin/desktop.py"/><source>Study</source>
<translation>Estudio</translation></message>
<message><location filename="../plugin/desktop.py"/><source>Bench navigator</source>
<translation>Navegador de bancos</translation></message>
<message><location filename="../plugin/desktop.py"/><source>Block inspector</source>
<translation>Inspector de bloques</translation></message>
<message><location filename="../plugin/desktop.py"/><source>Variogram editor</source>
<translation>Editor de variogramas</translation></message>
<message><location filename="../plugin/desktop.py"/><source>One-step estimate</source>
<translation>Estimación en un paso</translation></message>
<message><location filename="../plugin/desktop.py"/><source>Open in the modeller: {title}</source>
<translation>Abrir en el modelador: {title}</translation></message>
<message><location filename="../plugin/desktop.py"/><source>Check the Python packages</source>
<translation>Comprobar los paquetes de Python</translation></message>
<message><location filename="../plugin/first_start.py"/><source>Download {names} from the Python Package Index, and install into your QGIS profile? It is about 80 MB, and needs no administrator. QGIS's own packages stay as they are.

To remove it later, delete {folder}.</source>
<translation>¿Descargar {names} del índice de paquetes de Python e instalarlo en su perfil de QGIS? Son unos 80 MB y no requiere administrador. Los paquetes propios de QGIS no cambian.

Para quitarlo después, borre {folder}.</translation></message>
<message><location filename="../plugin/first_start.py"/><source>Installing {names}. You can go on working.</source>
<translation>Instalando {names}. Puede seguir trabajando.</translation></message>
<message><location filename="../plugin/first_start.py"/><source>It is ready. Its algorithms are in the Processing toolbox.</source>
<translation>Está listo. Sus algoritmos están en la caja de herramientas de Procesos.</translation></message>
<message><location filename="../plugin/first_start.py"/><source>Without matplotlib, no report with a chart can be written.</source>
<translation>Sin matplotlib no se puede escribir ningún informe con gráficos.</translation></message>
<message><location filename="../plugin/first_start.py"/><source>Install…</source>
<translation>Instalar…</translation></message>
<message><location filename="../plugin/first_start.py"/><source>The installation failed.</source>
<translation>La instalación falló.</translation></message>
<message><location filename="../plugin/options_page.py"/><source>Address of a Dask scheduler (empty for this machine)</source>
<translation>Dirección de un planificador de Dask (vacía para este equipo)</translation></message>
<message><location filename="../plugin/packages.py"/><source>This QGIS's Python has no pip. On Debian or Ubuntu, run sudo apt install python3-pip, and try again. On Windows, tick python3-pip in OSGeo4W Setup.</source>
<translation>El Python de este QGIS no tiene pip. En Debian o Ubuntu, ejecute sudo apt install python3-pip y vuelva a intentarlo. En Windows, marque python3-pip en OSGeo4W Setup.</translation></message>
<message><location filename="../plugin/packages.py"/><source>numba is no longer made for Intel Macs, and its last version for them does not work with this QGIS's numpy {numpy}. Use a QGIS whose numpy is 2.3 or older, or conda-forge's QGIS with its numba.</source>
<translation>numba ya no se publica para los Mac con Intel, y su última versión para ellos no funciona con el numpy {numpy} de este QGIS. Use un QGIS con numpy 2.3 o anterior, o el QGIS de conda-forge con su numba.</translation></message>
<message><location filename="../plugin/packages.py"/><source>No version of {names} is published for this computer with this QGIS's numpy {numpy}. Use a QGIS with an older numpy, or conda-forge's QGIS with its numba.</source>
<translation>No hay ninguna versión publicada de {names} para este equipo con el numpy {numpy} de este QGIS. Use un QGIS con un numpy anterior, o el QGIS de conda-forge con su numba.</translation></message>
<message><location filename="../plugin/ready_models.py"/><source>Ore solid</source>
<translation>Sólido de mineral</translation></message>
<message><location filename="../plugin/ready_models.py"/><source>Model: {title}</source>
<translation>Modelo: {title}</translation></message>
<message><location filename="../plugin/ready_models.py"/><source>Estimate and report</source>
<translation>Estimar e informar</translation></message>
<message><location filename="../plugin/ready_models.py"/><source>Composites the holes within an ore solid, kriges a block model inside it, validates the estimate and writes a statement. Open it from the OreKrige menu to change a copy.</source>
<translation>Composita los sondajes dentro de un sólido mineralizado, estima por kriging un modelo de bloques en su interior, valida la estimación y escribe una declaración. Ábralo desde el menú OreKrige para modificar una copia.</translation></message>
<message><location filename="../plugin/ready_models.py"/><source>Compare kriging with IDW</source>
<translation>Comparar kriging con inverso de la distancia</translation></message>
<message><location filename="../plugin/ready_models.py"/><source>Estimates blocks by ordinary kriging and by inverse distance, and ranks the two against reference samples. Open it from the OreKrige menu to change a copy.</source>
<translation>Estima los bloques por kriging ordinario y por inverso de la distancia, y los califica frente a muestras de referencia. Ábralo desde el menú OreKrige para modificar una copia.</translation></message>
<message><location filename="../plugin/ready_models.py"/><source>Simulate and report risk</source>
<translation>Simular e informar el riesgo</translation></message>
<message><location filename="../plugin/ready_models.py"/><source>Makes blocks within a solid, a topography and a pit, simulates their grades and reports the risk by bench. Open it from the OreKrige menu to change a copy.</source>
<translation>Crea bloques dentro de un sólido, una topografía y un rajo, simula sus leyes e informa el riesgo por banco. Ábralo desde el menú OreKrige para modificar una copia.</translation></message>
<message><location filename="../plugin/unsupported.py"/><source>OreKrige cannot run on this QGIS's Python {version}, so use QGIS 3.44 or later.</source>
<translation>OreKrige no puede funcionar con el Python {version} de este QGIS, así que use QGIS 3.44 o posterior.</translation></message>
<message><location filename="../algorithms/blocks/__init__.py"/><source>Block models</source>
<translation>Modelos de bloques</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Fit round this layer</source>
<translation>Ajustar en torno a esta capa</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Composites, traces, a solid or any other layer. The grid is made to cover this layer, so you need not give an origin or the numbers of blocks.</source>
<translation>Compósitos, trazas, un sólido o cualquier otra capa. La grilla se crea de modo que cubra esta capa, así que no hace falta indicar el origen ni el número de bloques.</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Block size, X</source>
<translation>Tamaño de bloque, X</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Block size, Y</source>
<translation>Tamaño de bloque, Y</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Block size, Z (bench height)</source>
<translation>Tamaño de bloque, Z (altura de banco)</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Azimuth of the grid's Y axis (clockwise from north)</source>
<translation>Azimut del eje Y de la grilla (en sentido horario desde el norte)</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Only blocks near these samples</source>
<translation>Solo los bloques cercanos a estas muestras</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Greatest distance from a sample</source>
<translation>Distancia máxima a una muestra</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>If empty, blocks are made between the holes, and up to half a hole spacing beyond the outer holes.</source>
<translation>Si se deja vacío, se crean bloques entre los sondajes, y hasta medio espaciamiento más allá de los sondajes exteriores.</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>The outer corner of block 0, 0, 0, not its centre.</source>
<translation>La esquina exterior del bloque 0, 0, 0, no su centro.</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Origin, easting</source>
<translation>Origen, este</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Origin, northing</source>
<translation>Origen, norte</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Origin, elevation</source>
<translation>Origen, cota</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Blocks along X</source>
<translation>Bloques en X</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Blocks along Y</source>
<translation>Bloques en Y</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Blocks along Z (benches)</source>
<translation>Bloques en Z (bancos)</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Margin round the layer, in plan</source>
<translation>Margen en torno a la capa, en planta</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Margin above and below the layer</source>
<translation>Margen por encima y por debajo de la capa</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Block model</source>
<translation>Modelo de bloques</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Blocks made</source>
<translation>Bloques creados</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Only blocks that touch this solid</source>
<translation>Solo los bloques que tocan este sólido</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Only blocks that reach below this surface</source>
<translation>Solo los bloques que llegan bajo esta superficie</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Create block model</source>
<translation>Crear modelo de bloques</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>grid, blocks, prototype, bench, rotated, cells</source>
<translation>grilla, bloques, prototipo, banco, rotado, celdas</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Makes a regular grid of blocks. Fit the grid round a layer, or give its origin and the number of blocks along each axis. Each block is a 3D polygon, the outline of the block's base. Its fields give its indices, centre, size, azimuth, bench and length unit.

The origin is the outer corner of block 0, 0, 0, and the grid is rotated about that point. A fitted grid starts on whole multiples of the block size. To fit in plan only, also give the origin's elevation and the number of benches. You can limit the model by a solid, a surface or the samples. Blocks beyond that limit are not made.

The layer opens on one bench. Step through the benches with the OreKrige toolbar. That changes only what is drawn: algorithms still get every block.</source>
<translation>Crea una grilla regular de bloques. Ajuste la grilla en torno a una capa, o indique su origen y el número de bloques en cada eje. Cada bloque es un polígono 3D, el contorno de su base. Sus campos dan sus índices, centro, tamaño, azimut, banco y unidad de longitud.

El origen es la esquina exterior del bloque 0, 0, 0, y la grilla gira en torno a ese punto. Una grilla ajustada empieza en múltiplos enteros del tamaño de bloque. Para ajustarla solo en planta, indique además la cota del origen y el número de bancos. Puede limitar el modelo con un sólido, una superficie o las muestras. Los bloques fuera de ese límite no se crean.

La capa se abre en un banco. Recorra los bancos con la barra de OreKrige. Eso solo cambia lo que se dibuja: los algoritmos siguen recibiendo todos los bloques.</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>{count[0]:,} x {count[1]:,} x {count[2]:,} = {total:,} blocks from the corner {origin}. One length unit is {unit:.10g} m.</source>
<translation>{count[0]:,} x {count[1]:,} x {count[2]:,} = {total:,} bloques desde la esquina {origin}. Una unidad de longitud equivale a {unit:.10g} m.</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>No block is within the limits. Check their CRS and length unit.</source>
<translation>Ningún bloque queda dentro de los límites. Revise su SRC y su unidad de longitud.</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>{count:,} of them are within the limits, and are made.</source>
<translation>De ellos, {count:,} quedan dentro de los límites y se crean.</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>A block's centre must be within {distance:g} of a sample.</source>
<translation>El centro de un bloque debe estar a no más de {distance:g} de una muestra.</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>{layer}: The samples are too few, or in one line, to tell the spacing of the holes. Give the greatest distance from a sample.</source>
<translation>{layer}: Las muestras son muy pocas, o están en una línea, para conocer el espaciamiento de los sondajes. Indique la distancia máxima a una muestra.</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>Choose a layer to fit the grid round, or give its origin and counts. These are empty: {lacking}.</source>
<translation>Elija una capa a la cual ajustar la grilla, o indique su origen y sus números de bloques. Falta completar: {lacking}.</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>A fitted grid takes its origin and counts from the layer, so clear them. Only the origin's elevation and the number of benches may be given, together.</source>
<translation>Una grilla ajustada toma de la capa su origen y sus números de bloques, así que déjelos vacíos. Solo pueden indicarse, juntos, la cota del origen y el número de bancos.</translation></message>
<message><location filename="../algorithms/blocks/createblockmodel.py"/><source>{layer}: It has no Z. Give the origin's elevation and the number of benches too.</source>
<translation>{layer}: No tiene Z. Indique también la cota del origen y el número de bancos.</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>Codes, such as domain and class</source>
<translation>Códigos, como dominio y categoría</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>If empty, the codes are all the text fields, and any field whose name shows that it is a code.</source>
<translation>Si se deja vacío, los códigos son todos los campos de texto y los campos cuyo nombre indica que son un código.</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>Grade of diluting rock that has no estimate</source>
<translation>Ley de la roca diluyente sin estimación</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>It is used only where such rock shares a new block with estimated rock.</source>
<translation>Se usa solo donde esa roca comparte un bloque nuevo con roca estimada.</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>The corner of any block of the new grid. If empty, the origin of the old grid is used.</source>
<translation>La esquina de cualquier bloque de la nueva grilla. Si se deja vacío, se usa el origen de la grilla anterior.</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>Reblocked model</source>
<translation>Modelo rebloqueado</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>New block size, {axis}</source>
<translation>Nuevo tamaño de bloque, {axis}</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>If empty, the size of the parent blocks is used.</source>
<translation>Si se deja vacío, se usa el tamaño de los bloques padre.</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>Reblock</source>
<translation>Rebloquear</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>regularise, regularize, SMU, coarser, dilution, upscale, subcell</source>
<translation>regularizar, regularización, SMU, bloques mayores, dilución, escalamiento, subcelda</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>Gathers any block model into one regular grid, and keeps its total tonnes and metal. The model may have sub-blocks, or a row for each domain. The new block size need not be a multiple of the old size. If you give no size, the size of the parent blocks is used.

Grades are weighted by tonnes, and density by volume. Each new block takes the code that has the most volume in it. If a new block is only partly filled, the field fraction says how much of it is filled.

Rock with no estimate dilutes the new block that it falls in, so that no metal is added. A new block with no estimated rock at all is NULL. The log gives the tonnes of diluting rock, and the tonnes whose code changes.</source>
<translation>Reúne cualquier modelo de bloques en una sola grilla regular, y conserva sus toneladas y su metal totales. El modelo puede tener sub-bloques o una fila por dominio. El nuevo tamaño de bloque no tiene que ser múltiplo del anterior. Si no indica un tamaño, se usa el de los bloques padre.

Las leyes se ponderan por toneladas y la densidad por volumen. Cada bloque nuevo toma el código que ocupa más volumen en él. Si un bloque nuevo se llena solo en parte, el campo fraction indica cuánto.

La roca sin estimación diluye el bloque nuevo en el que cae, de modo que no se agrega metal. Un bloque nuevo sin nada de roca estimada queda NULL. El registro informa las toneladas de roca de dilución y las toneladas cuyo código cambia.</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>{layer}: It has '{name}', and metal is conserved only if grades are weighted by it. Choose the density field, or give one density for all.</source>
<translation>{layer}: Tiene '{name}', y el metal solo se conserva si las leyes se ponderan por ese campo. Elija el campo de densidad o indique una densidad única.</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>There is no density, so grades are weighted by volume.</source>
<translation>No hay densidad, por lo que las leyes se ponderan por volumen.</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>Not carried over: {names}.</source>
<translation>No se traspasan: {names}.</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>{count:,} blocks became {made:,}, which hold {volume:,.1f} m³.</source>
<translation>{count:,} bloques pasaron a ser {made:,}, que contienen {volume:,.1f} m³.</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>t</source>
<translation>t</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>m³</source>
<translation>m³</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>{amount:,.0f} {unit} with no estimate share a new block with rock that has one, and dilute it.</source>
<translation>{amount:,.0f} {unit} sin estimación comparten un bloque nuevo con roca estimada, y la diluyen.</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>{amount:,.0f} {unit} ({share:.1%}) are now in a block with another code than their own, so totals by this field change.</source>
<translation>{amount:,.0f} {unit} ({share:.1%}) están ahora en un bloque con un código distinto del suyo, por lo que cambian los totales por este campo.</translation></message>
<message><location filename="../algorithms/blocks/reblock.py"/><source>{count:,} new blocks are only partly filled, and have a fraction. Any tonnage must therefore come before the reblocking.</source>
<translation>{count:,} bloques nuevos están llenos solo en parte y llevan una fracción. Por eso, todo cálculo de tonelaje debe hacerse antes de rebloquear.</translation></message>
<message><location filename="../algorithms/blocks/subblock.py"/><source>Merge neighbouring cells of one domain</source>
<translation>Unir las celdas vecinas de un mismo dominio</translation></message>
<message><location filename="../algorithms/blocks/subblock.py"/><source>This makes fewer and larger sub-blocks. Each domain's volume stays the same.</source>
<translation>Así se crean menos sub-bloques, y más grandes. El volumen de cada dominio no cambia.</translation></message>
<message><location filename="../algorithms/blocks/subblock.py"/><source>Sub-blocked model</source>
<translation>Modelo con sub-bloques</translation></message>
<message><location filename="../algorithms/blocks/subblock.py"/><source>Blocks and sub-blocks made</source>
<translation>Bloques y sub-bloques creados</translation></message>
<message><location filename="../algorithms/blocks/subblock.py"/><source>Sub-blocks in a block, along {axis}</source>
<translation>Sub-bloques por bloque, en {axis}</translation></message>
<message><location filename="../algorithms/blocks/subblock.py"/><source>Sub-block along boundaries</source>
<translation>Crear sub-bloques en los contactos</translation></message>
<message><location filename="../algorithms/blocks/subblock.py"/><source>subcell, split, octree, wireframe, domain, contact</source>
<translation>subcelda, dividir, octree, wireframe, dominio, contacto</translation></message>
<message><location filename="../algorithms/blocks/subblock.py"/><source>Splits each block that a solid or a surface crosses into smaller cells. Each cell takes the domain of its centre, and neighbours of one domain are merged again into larger boxes. Other blocks stay whole.

The block that was split is called the parent. Every sub-block keeps its parent's fields, so total tonnes and metal do not change. The fields pxc, pyc, pzc, pdx, pdy and pdz hold the parent's centre and size. You can later estimate each sub-block by itself, or give it its parent's estimate.

The table compares each domain's exact volume with the volume of its sub-blocks. If the two differ too much, use more sub-blocks in each block.</source>
<translation>Divide en celdas menores cada bloque atravesado por un sólido o una superficie. Cada celda toma el dominio de su centro, y las vecinas de un mismo dominio se vuelven a unir en sub-bloques mayores. Los demás bloques quedan enteros.

El bloque que se dividió se llama padre. Cada sub-bloque mantiene los campos de su padre, así que las toneladas y el metal totales no cambian. Los campos pxc, pyc, pzc, pdx, pdy y pdz guardan el centro y el tamaño del padre. Después puede estimar cada sub-bloque por sí mismo, o darle la estimación de su padre.

La tabla compara el volumen exacto de cada dominio con el volumen de sus sub-bloques. Si difieren demasiado, use más sub-bloques en cada bloque.</translation></message>
<message><location filename="../algorithms/blocks/subblock.py"/><source>{count:,} blocks became {made:,}.</source>
<translation>{count:,} bloques pasaron a ser {made:,}.</translation></message>
<message><location filename="../algorithms/blocks/subblock.py"/><source>Shared among the pieces by volume: {names}.</source>
<translation>Se reparten por volumen entre las partes: {names}.</translation></message>
<message><location filename="../algorithms/blocks/subblock.py"/><source>{layer}: Its blocks have a row for each domain. Sub-block the layer from before that.</source>
<translation>{layer}: Sus bloques tienen una fila por dominio. Cree los sub-bloques con la capa anterior a ese paso.</translation></message>
<message><location filename="../algorithms/blocks/subblock.py"/><source>{column}: The block at {place} counts only in part, and would be split. Sub-block first, and run the tonnage afterwards.</source>
<translation>{column}: El bloque en {place} cuenta solo en parte, y quedaría dividido. Cree primero los sub-bloques y calcule el tonelaje después.</translation></message>
<message><location filename="../algorithms/data_analysis/__init__.py"/><source>Data analysis</source>
<translation>Análisis de datos</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>Layer with scores</source>
<translation>Capa con valores gaussianos</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>Scores</source>
<translation>Valores gaussianos</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>Transform table</source>
<translation>Tabla de transformación</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>With the columns value, score and, if needed, domain.</source>
<translation>Con las columnas value, score y, si hace falta, domain.</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>Domain field</source>
<translation>Campo de dominio</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>It is needed if the transform table has domains.</source>
<translation>Se necesita si la tabla de transformación tiene dominios.</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>Lowest possible grade</source>
<translation>Ley mínima posible</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>If empty, it is the lowest grade in the transform table.</source>
<translation>Si se deja vacío, es la ley más baja de la tabla de transformación.</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>Highest possible grade</source>
<translation>Ley máxima posible</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>If empty, it is the highest grade in the transform table.</source>
<translation>Si se deja vacío, es la ley más alta de la tabla de transformación.</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>Take estimated scores back to median grades</source>
<translation>Convertir valores gaussianos estimados en leyes medianas</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>Tick it to accept a field of kriged scores. The result is the median grade, which is usually well under the mean.</source>
<translation>Márquelo para aceptar un campo de valores gaussianos krigados. El resultado es la mediana de la ley, que suele quedar muy por debajo de la media.</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>Back-transformed</source>
<translation>Con transformación inversa</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>Normal scores, back</source>
<translation>Valores gaussianos, transformación inversa</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>Gaussian transform, anamorphosis, backtr</source>
<translation>transformación gaussiana, anamorfosis, backtr</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>Turns normal scores in any layer back into grades, and writes the grades as FIELD_back. It uses the table that 'Normal scores' wrote. A score beyond the ends of the table takes the table's lowest or highest grade, unless you give the lowest and highest possible grades.

Use it for the scores of points, such as samples or simulated points. A kriged score transforms back to a median grade, and not to a mean. Kriged scores are therefore refused, unless you tick 'Take estimated scores back to median grades'.</source>
<translation>Convierte de nuevo en leyes los valores gaussianos de cualquier capa, y escribe las leyes como FIELD_back. Usa la tabla que escribió 'Valores gaussianos'. Un valor fuera de los extremos de la tabla toma la ley más baja o más alta de la tabla, salvo que indique la ley mínima y la máxima posibles.

Úselo con valores de puntos, como muestras o puntos simulados. Un valor gaussiano krigeado se convierte en una ley mediana, y no en una media. Por eso los valores krigeados se rechazan, salvo que marque 'Convertir valores gaussianos estimados en leyes medianas'.</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>'{name}' is named as an estimate. An estimated score transforms back to a median grade, which is usually well under the mean. For the mean, krige the grade itself, or simulate. For the median, tick '{label}' under the advanced parameters.</source>
<translation>'{name}' tiene nombre de estimación. La transformación inversa de un valor gaussiano estimado da una ley mediana, que suele quedar muy por debajo de la media. Para la media, estime la propia ley por kriging, o simule. Para la mediana, marque '{label}' en los parámetros avanzados.</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>{count:,} rows are in a domain that the table lacks, and are NULL.</source>
<translation>{count:,} filas están en un dominio que falta en la tabla, y quedan NULL.</translation></message>
<message><location filename="../algorithms/data_analysis/backtransform.py"/><source>The table is by domain ({domains}). Choose the domain field.</source>
<translation>La tabla es por dominio ({domains}). Elija el campo de dominio.</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Cap</source>
<translation>Ley tope</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Grades above this are cut down to it, in every domain. It applies to the first grade only.</source>
<translation>Las leyes mayores se reducen a este valor, en todos los dominios. Se aplica solo a la primera ley.</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Percentile of each domain to cap at, in place of a cap</source>
<translation>Percentil de cada dominio en el que se acota, en lugar de un tope</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Cap of each domain</source>
<translation>Ley tope de cada dominio</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Domain</source>
<translation>Dominio</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>It applies to the first grade only. A domain that is listed here does not use the single cap or the percentile.</source>
<translation>Se aplica solo a la primera ley. Un dominio listado aquí no usa la ley tope única ni el percentil.</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Cap of each grade</source>
<translation>Ley tope de cada ley</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Grade</source>
<translation>Ley</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>A cap in this table replaces the same cap given above. Leave the domain blank for all the domains that have no cap of their own.</source>
<translation>Una ley tope de esta tabla reemplaza a la misma ley tope dada arriba. Deje el dominio en blanco para todos los dominios que no tengan una propia.</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Capped samples</source>
<translation>Muestras acotadas</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Caps and their effect</source>
<translation>Leyes tope y su efecto</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Metal lost and CV against the cap</source>
<translation>Metal perdido y CV según la ley tope</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Metal by decile</source>
<translation>Metal por decil</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Holes that the caps touch</source>
<translation>Sondajes afectados por las leyes tope</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Capping report</source>
<translation>Informe de acotamiento</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Samples capped</source>
<translation>Número de muestras acotadas</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Cap high grades</source>
<translation>Acotar leyes altas</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>top cut, outliers, cutting, decile analysis, Parrish, metal at risk</source>
<translation>ley tope, valores extremos, capping, análisis de deciles, Parrish, metal en riesgo</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Shows the evidence for a cap, or top cut, on each grade in each domain, and applies the caps that you give. The report has a probability plot and the metal in each decile. It also plots the lost metal and the coefficient of variation (CV) against the cap.

Run it first with no cap, so that nothing is cut. If the highest grades break away from the rest by more than chance explains, the report suggests a cap. It shows how much metal that cap would remove, and from which holes. You decide whether to use it.

Each capped grade is written as FIELD_cap. If you choose a domain field, FIELD_cap is NULL for a sample that has no domain.</source>
<translation>Muestra la evidencia para fijar una ley tope de cada ley en cada dominio, y aplica las que usted indique. El informe incluye un gráfico de probabilidad y el metal de cada decil. También grafica el metal perdido y el coeficiente de variación (CV) en función de la ley tope.

Ejecútelo primero sin ley tope, para que no se acote nada. Si las leyes más altas se separan del resto más de lo que explica el azar, el informe sugiere una ley tope. Muestra cuánto metal quitaría esa ley tope, y de qué sondajes. Usted decide si la usa.

Cada ley acotada se escribe como FIELD_cap. Si elige un campo de dominio, FIELD_cap queda NULL en las muestras sin dominio.</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Give a cap or a percentile, and not both.</source>
<translation>Indique una ley tope o un percentil, pero no ambos.</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>'{cap}' is not a cap greater than 0.</source>
<translation>'{cap}' no es una ley tope mayor que 0.</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>Each row needs a domain.</source>
<translation>Cada fila necesita un dominio.</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>'{label}' takes three cells in each row.</source>
<translation>'{label}' requiere tres celdas en cada fila.</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>There is no domain '{name}'. The domains are: {known}.</source>
<translation>No existe el dominio '{name}'. Los dominios son: {known}.</translation></message>
<message><location filename="../algorithms/data_analysis/capping.py"/><source>'{name}' is listed twice.</source>
<translation>'{name}' aparece dos veces.</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>One domain</source>
<translation>Un dominio</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>The name of a domain. If both names are empty, every pair of domains is compared.</source>
<translation>El nombre de un dominio. Si ambos nombres están vacíos, se comparan todos los pares de dominios.</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>The domain across the contact</source>
<translation>El dominio al otro lado del contacto</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>If empty, the first domain is compared with each of the others.</source>
<translation>Si está vacío, el primer dominio se compara con cada uno de los demás.</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>Width of a class of distance</source>
<translation>Ancho de una clase de distancia</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>If empty, the distance between neighbouring samples.</source>
<translation>Si se deja vacío, la distancia entre muestras vecinas.</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>Classes on each side</source>
<translation>Clases a cada lado</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>The samples are grouped by their distance from the contact. This is the number of groups in each domain.</source>
<translation>Las muestras se agrupan por su distancia al contacto. Este es el número de grupos en cada dominio.</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>Grade across contacts</source>
<translation>Ley a través de los contactos</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>Contact report</source>
<translation>Informe de contactos</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>Contact analysis</source>
<translation>Análisis de contacto</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>boundary, hard, soft, transition, domain, contact plot</source>
<translation>frontera, dura, blanda, transición, dominio, gráfico de contacto</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>Shows how the grade changes across the contact between two domains. A sudden step at the contact calls for a hard boundary. A gradual change calls for a soft boundary.

Each sample's distance is measured to the nearest sample of the other domain in the same hole. Half of that other sample's length is subtracted, so that the distance ends at the contact. If there is no hole field, the nearest sample may be in any hole. Distances in the first domain are negative. If you name no domains, every pair of domains that touch is shown.</source>
<translation>Muestra cómo cambia la ley a través del contacto entre dos dominios. Un salto brusco en el contacto pide una frontera dura. Un cambio gradual pide una frontera blanda.

La distancia de cada muestra se mide hasta la muestra más cercana del otro dominio en el mismo sondaje. Se resta la mitad del largo de esa otra muestra, para que la distancia termine en el contacto. Si no hay campo de sondaje, la muestra más cercana puede estar en cualquier sondaje. Las distancias en el primer dominio son negativas. Si no indica dominios, se muestran todos los pares de dominios que se tocan.</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>A contact needs two different domains.</source>
<translation>Un contacto necesita dos dominios distintos.</translation></message>
<message><location filename="../algorithms/data_analysis/contactanalysis.py"/><source>There are {count:,} domains. Name one or both of those to compare.</source>
<translation>Hay {count:,} dominios. Indique uno o los dos que desea comparar.</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Cell size along X</source>
<translation>Tamaño de celda en X</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>In the unit of the coordinates. If empty, a range of sizes is tried, and one is chosen for each domain.</source>
<translation>En la unidad de las coordenadas. Si está vacío, se prueba un rango de tamaños y se elige uno para cada dominio.</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Cell size along Y, as a multiple of the size along X</source>
<translation>Tamaño de celda en Y, como múltiplo del tamaño en X</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>The cell's size along Y, divided by its size along X.</source>
<translation>El tamaño de la celda en Y, dividido por su tamaño en X.</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Cell size along Z, as a multiple of the size along X</source>
<translation>Tamaño de celda en Z, como múltiplo del tamaño en X</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>The cell's size along Z, divided by its size along X.</source>
<translation>El tamaño de la celda en Z, dividido por su tamaño en X.</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Azimuth of the cells' Y axis</source>
<translation>Azimut del eje Y de las celdas</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Number of cell origins to average over</source>
<translation>Número de orígenes de celdas que se promedian</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>The grid is shifted this many times and the weights are averaged, so that they depend less on where it starts.</source>
<translation>La grilla se desplaza este número de veces y los pesos se promedian, para que dependan menos de dónde empieza.</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>The sweep is the range of cell sizes that are tried. If empty, the sizes run from a quarter of the hole spacing to 4 times the hole spacing.</source>
<translation>El barrido es el rango de tamaños de celda que se prueban. Si se deja vacío, los tamaños van de un cuarto del espaciamiento de los sondajes a 4 veces ese espaciamiento.</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Smallest size of the sweep</source>
<translation>Tamaño mínimo del barrido</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Largest size of the sweep</source>
<translation>Tamaño máximo del barrido</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Sizes in the sweep</source>
<translation>Número de tamaños del barrido</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>How many cell sizes are tried, if you give no cell size.</source>
<translation>Cuántos tamaños de celda se prueban, si no indica un tamaño de celda.</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Rule for choosing the cell size</source>
<translation>Regla para elegir el tamaño de celda</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>The lowest mean, or the middle one if they rise</source>
<translation>La media más baja, o la intermedia si suben</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>The lowest mean</source>
<translation>La media más baja</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>The highest mean</source>
<translation>La media más alta</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>The mean nearest to that by each sample's ground</source>
<translation>La media más cercana a la que da el terreno de cada muestra</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>How a cell size is chosen from those that were tried. It is not used if you give a cell size.</source>
<translation>Cómo se elige un tamaño de celda entre los probados. No se usa si da un tamaño de celda.</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Declustered samples</source>
<translation>Muestras desagrupadas</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Mean against cell size</source>
<translation>Media según el tamaño de celda</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Declustering report</source>
<translation>Informe de desagrupamiento</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Declustered mean, of all domains</source>
<translation>Media desagrupada, de todos los dominios</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Cell size, of the first domain</source>
<translation>Tamaño de celda, del primer dominio</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Decluster by cells</source>
<translation>Desagrupar por celdas</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>declustering, weights, clustered drilling, representative mean, declus</source>
<translation>desagrupamiento, pesos, sondajes agrupados, media representativa, declus</translation></message>
<message><location filename="../algorithms/data_analysis/decluster.py"/><source>Gives each sample a weight that corrects for clustered holes, which are usually closest together in the richest ground. A grid of cells is laid over the samples. Every cell that holds samples gets the same weight, and its samples share that weight in proportion to their lengths. The result is averaged over several positions of the grid, and is written in the field weight, with a mean of 1.

If you give no cell size, many sizes are tried, and the report plots the mean grade for each size. A reference mean is found by weighting each sample by the volume of ground nearest to it. The size whose mean is closest to that reference is used. The size with the lowest mean is not a safe choice, because large cells give too much weight to the poor holes at the edge of the drilling.</source>
<translation>Da a cada muestra un peso que corrige el agrupamiento de los sondajes, que suelen estar más juntos en la zona más rica. Se tiende una grilla de celdas sobre las muestras. Cada celda con muestras recibe el mismo peso, y sus muestras se lo reparten en proporción a su largo. El resultado se promedia sobre varias posiciones de la grilla y se escribe en el campo weight, con media 1.

Si no indica un tamaño de celda, se prueban muchos, y el informe grafica la ley media de cada tamaño. Se calcula una media de referencia ponderando cada muestra por el volumen de terreno más cercano a ella. Se usa el tamaño cuya media queda más cerca de esa referencia. El tamaño de menor media no es una elección segura, porque las celdas grandes dan demasiado peso a los sondajes pobres del borde de la perforación.</translation></message>
<message><location filename="../algorithms/data_analysis/declusterbyvolume.py"/><source>Decluster by nearest-neighbour volume</source>
<translation>Desagrupar por volumen del vecino más cercano</translation></message>
<message><location filename="../algorithms/data_analysis/declusterbyvolume.py"/><source>declustering, weights, polygonal, Voronoi, volume of influence</source>
<translation>desagrupamiento, pesos, poligonal, Voronoi, volumen de influencia</translation></message>
<message><location filename="../algorithms/data_analysis/declusterbyvolume.py"/><source>Weights each sample by the volume of a block model that is nearer to that sample than to any other. The edge of the model, its domains and its field fraction limit that volume. A sample at the edge of the drilling therefore does not take all the ground beyond it.

Each block is divided among its discretisation points, and each point goes to its nearest sample. A sample that gets no point has a weight of 0, and the log counts such samples. The weights are written in the field weight, with a mean of 1.</source>
<translation>Pondera cada muestra por el volumen de un modelo de bloques que está más cerca de esa muestra que de cualquier otra. El borde del modelo, sus dominios y su campo fraction limitan ese volumen. Así, una muestra del borde de la perforación no se lleva todo el terreno que queda más allá.

Cada bloque se reparte entre sus puntos de discretización, y cada punto se asigna a su muestra más cercana. Una muestra que no recibe ningún punto tiene peso 0, y el registro cuenta esas muestras. Los pesos se escriben en el campo weight, con media 1.</translation></message>
<message><location filename="../algorithms/data_analysis/declusterbyvolume.py"/><source>No sample is in reach of any block. Check the CRS and the domains.</source>
<translation>Ninguna muestra está al alcance de algún bloque. Revise el SRC y los dominios.</translation></message>
<message><location filename="../algorithms/data_analysis/declusterbyvolume.py"/><source>{share:.1%} of the model's volume has no sample in reach, and weights none.</source>
<translation>El {share:.1%} del volumen del modelo no tiene muestras a su alcance, y no aporta peso a ninguna.</translation></message>
<message><location filename="../algorithms/data_analysis/declusterbyvolume.py"/><source>Only its '{name}' of each block counts.</source>
<translation>De cada bloque solo cuenta la parte que indica '{name}'.</translation></message>
<message><location filename="../algorithms/data_analysis/normalscores.py"/><source>Equal grades</source>
<translation>Las leyes iguales</translation></message>
<message><location filename="../algorithms/data_analysis/normalscores.py"/><source>Are spread over their scores</source>
<translation>Se reparten entre sus valores gaussianos</translation></message>
<message><location filename="../algorithms/data_analysis/normalscores.py"/><source>Share one score</source>
<translation>Comparten un valor gaussiano</translation></message>
<message><location filename="../algorithms/data_analysis/normalscores.py"/><source>Whether samples with the same grade get different scores, or all get the same score.</source>
<translation>Indica si las muestras de igual ley reciben valores gaussianos distintos, o todas el mismo.</translation></message>
<message><location filename="../algorithms/data_analysis/normalscores.py"/><source>Samples with scores</source>
<translation>Muestras con valores gaussianos</translation></message>
<message><location filename="../algorithms/data_analysis/normalscores.py"/><source>Normal scores</source>
<translation>Valores gaussianos</translation></message>
<message><location filename="../algorithms/data_analysis/normalscores.py"/><source>Gaussian transform, anamorphosis, nscore, despiking</source>
<translation>transformación gaussiana, anamorfosis, nscore, desempate</translation></message>
<message><location filename="../algorithms/data_analysis/normalscores.py"/><source>Transforms a grade to scores with a standard normal distribution in each domain, and writes the scores as FIELD_ns. Samples are weighted by a declustering weight, or else by their length. It also writes a table of grades and scores, which 'Normal scores, back' needs.

Samples with equal grades, such as those at a detection limit, get different scores. Their order looks random, but is fixed by their coordinates. You can instead give them all the same score, but the distribution is then not quite normal.</source>
<translation>Transforma una ley en valores con distribución normal estándar en cada dominio, y los escribe como FIELD_ns. Las muestras se ponderan por un peso de desagrupamiento o, si no, por su largo. También escribe una tabla de leyes y valores gaussianos, que necesita 'Valores gaussianos, transformación inversa'.

Las muestras de igual ley, como las que están en un límite de detección, reciben valores distintos. Su orden parece aleatorio, pero lo fijan sus coordenadas. También puede darles a todas el mismo valor, pero entonces la distribución no es del todo normal.</translation></message>
<message><location filename="../algorithms/data_analysis/normalscores.py"/><source>Samples are {weighting}.</source>
<translation>Muestras: {weighting}.</translation></message>
<message><location filename="../algorithms/data_analysis/statistics.py"/><source>Grades</source>
<translation>Leyes</translation></message>
<message><location filename="../algorithms/data_analysis/statistics.py"/><source>Window for the proportional effect</source>
<translation>Ventana para el efecto proporcional</translation></message>
<message><location filename="../algorithms/data_analysis/statistics.py"/><source>The side of the cubes in which the local mean and spread are measured. If empty, it is twice the spacing of the holes.</source>
<translation>El lado de los cubos en los que se miden la media y la dispersión locales. Si está vacío, es el doble del espaciamiento de los sondajes.</translation></message>
<message><location filename="../algorithms/data_analysis/statistics.py"/><source>Statistics</source>
<translation>Estadísticas</translation></message>
<message><location filename="../algorithms/data_analysis/statistics.py"/><source>Histograms</source>
<translation>Histogramas</translation></message>
<message><location filename="../algorithms/data_analysis/statistics.py"/><source>Correlations</source>
<translation>Correlaciones</translation></message>
<message><location filename="../algorithms/data_analysis/statistics.py"/><source>Mean and spread in each window</source>
<translation>Media y dispersión en cada ventana</translation></message>
<message><location filename="../algorithms/data_analysis/statistics.py"/><source>Statistics report</source>
<translation>Informe de estadísticas</translation></message>
<message><location filename="../algorithms/data_analysis/statistics.py"/><source>Sample statistics</source>
<translation>Estadísticas de muestras</translation></message>
<message><location filename="../algorithms/data_analysis/statistics.py"/><source>histogram, probability plot, box plot, scatter, correlation, proportional effect, EDA</source>
<translation>histograma, gráfico de probabilidad, diagrama de caja, dispersión, correlación, efecto proporcional, EDA</translation></message>
<message><location filename="../algorithms/data_analysis/statistics.py"/><source>Describes each grade in each domain: its mean, variance, coefficient of variation (CV) and quantiles. Samples are weighted by the weight field, or else by their length. If you give no weight field, a declustered mean is also given. In that mean, each sample is weighted by the volume of ground nearest to it.

The report has histograms, cumulative and log-probability plots, box plots, scatter plots between grades, and the proportional effect, which is the spread of grades against their mean in moving windows.

A kink in the log-probability plot, or a CV over about 1.5, suggests that a domain mixes populations, or needs a cap.</source>
<translation>Describe cada ley en cada dominio: su media, varianza, coeficiente de variación (CV) y cuantiles. Las muestras se ponderan por el campo de peso o, si no, por su largo. Si no indica un campo de peso, se entrega además una media desagrupada. En esa media, cada muestra se pondera por el volumen de terreno más cercano a ella.

El informe incluye histogramas, gráficos acumulados y de probabilidad logarítmica, diagramas de caja, diagramas de dispersión entre leyes y el efecto proporcional, que es la dispersión de las leyes en función de su media en ventanas móviles.

Un quiebre en el gráfico de probabilidad logarítmica, o un CV superior a 1.5 aproximadamente, sugiere que un dominio mezcla poblaciones o necesita una ley tope.</translation></message>
<message><location filename="../algorithms/data_analysis/statistics.py"/><source>No sample has two of the grades, so there is no table of correlations.</source>
<translation>Ninguna muestra tiene dos de las leyes, por lo que no hay tabla de correlaciones.</translation></message>
<message><location filename="../algorithms/domain_coding/__init__.py"/><source>Domain coding</source>
<translation>Codificación por dominios</translation></message>
<message><location filename="../algorithms/domain_coding/codeblocks.py"/><source>Coding of a block on a contact</source>
<translation>Codificación de un bloque en un contacto</translation></message>
<message><location filename="../algorithms/domain_coding/codeblocks.py"/><source>Its majority domain</source>
<translation>Su dominio mayoritario</translation></message>
<message><location filename="../algorithms/domain_coding/codeblocks.py"/><source>A row for each domain, with its share</source>
<translation>Una fila por dominio, con su proporción</translation></message>
<message><location filename="../algorithms/domain_coding/codeblocks.py"/><source>Coded blocks</source>
<translation>Bloques codificados</translation></message>
<message><location filename="../algorithms/domain_coding/codeblocks.py"/><source>Code blocks by solids and surfaces</source>
<translation>Codificar bloques con sólidos y superficies</translation></message>
<message><location filename="../algorithms/domain_coding/codeblocks.py"/><source>domain, flag, wireframe, majority, percent model, partial blocks, vein</source>
<translation>dominio, marcar, wireframe, mayoría, modelo de porcentajes, bloques parciales, veta</translation></message>
<message><location filename="../algorithms/domain_coding/codeblocks.py"/><source>Gives blocks their domain from named solids and surfaces. Where domains overlap, the first in order of priority wins. The share of each domain in a block is calculated exactly.

You can give each block the one domain that fills most of it. The field majority then holds that domain's share of the block. A vein thinner than half a block is lost that way.

Or you can give a block on a contact one row for each of its domains, with that domain's share. When you estimate by domain, each row takes its grade from the samples of its domain. A 3 m vein in 10 m blocks then keeps its grade and its exact volume.

The table compares each domain's exact volume with the volume that the blocks give it.</source>
<translation>Asigna a los bloques su dominio a partir de sólidos y superficies con nombre. Donde los dominios se superponen, prevalece el primero en orden de prioridad. La proporción de cada dominio en un bloque se calcula de forma exacta.

Puede dar a cada bloque solo el dominio que ocupa la mayor parte de él. El campo majority guarda entonces la proporción de ese dominio en el bloque. Así se pierde una veta de potencia menor que medio bloque.

O puede dar a un bloque en un contacto una fila por cada uno de sus dominios, con la proporción de ese dominio. Al estimar por dominio, cada fila toma su ley de las muestras de su dominio. Una veta de 3 m en bloques de 10 m conserva entonces su ley y su volumen exacto.

La tabla compara el volumen exacto de cada dominio con el que le dan los bloques.</translation></message>
<message><location filename="../algorithms/domain_coding/codeblocks.py"/><source>{layer}: It already has '{name}', and shares of a block do not multiply. Code the layer from before, with all its domains in one run.</source>
<translation>{layer}: Ya tiene '{name}', y las proporciones de un bloque no se multiplican entre sí. Codifique la capa anterior, con todos sus dominios en una sola ejecución.</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>Polygons</source>
<translation>Polígonos</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>Code field</source>
<translation>Campo de código</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>The field of the polygons that holds the domain or class. The blocks get a new field with the same name.</source>
<translation>El campo de los polígonos que contiene el dominio o la categoría. Los bloques reciben un campo nuevo con el mismo nombre.</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>Bench field (toe elevation)</source>
<translation>Campo de banco (cota de pata)</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>If empty, it is recognised by its name.</source>
<translation>Si se deja vacío, se reconoce por su nombre.</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>Last bench field, for a range of benches</source>
<translation>Campo del último banco, para un rango de bancos</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>The toe of the bench at the other end of the range. Both ends are included.</source>
<translation>La pata del banco del otro extremo del rango. Se incluyen ambos extremos.</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>Field that codes the blocks in no polygon</source>
<translation>Campo que codifica los bloques fuera de todo polígono</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>A field of the blocks, such as their present code. If empty, the code of a block in no polygon is NULL.</source>
<translation>Un campo de los bloques, como su código actual. Si se deja vacío, el código de un bloque fuera de los polígonos es NULL.</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>Blocks in a polygon</source>
<translation>Bloques dentro de un polígono</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>Code blocks from bench polygons</source>
<translation>Codificar bloques con polígonos de banco</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>domain, class, classification, by hand, perimeter, string, digitise</source>
<translation>dominio, categoría, clasificación, manual, perímetro, polilínea, digitalizar</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>Gives blocks a domain or a class from polygons that you drew on their benches. A block takes the code of the polygon that holds its centre. Where polygons overlap, the first in the layer wins, and the log counts those blocks.

A polygon applies to the bench whose toe elevation is in the polygon's bench field. To apply it to a range of benches, also choose a field for the last bench. A polygon with no bench applies to all the benches.

A block that is in no polygon gets a NULL code. To keep an earlier code in such blocks, choose its field in 'Field that codes the blocks in no polygon'.</source>
<translation>Asigna a los bloques un dominio o una categoría a partir de polígonos que usted dibujó en sus bancos. Un bloque toma el código del polígono que contiene su centro. Donde los polígonos se superponen, prevalece el primero de la capa, y el registro cuenta esos bloques.

Un polígono se aplica al banco cuya cota de pata figura en su campo de banco. Para aplicarlo a un rango de bancos, elija también un campo para el último banco. Un polígono sin banco se aplica a todos los bancos.

Un bloque que no está en ningún polígono recibe un código NULL. Para conservar en esos bloques un código anterior, elija su campo en 'Campo que codifica los bloques fuera de todo polígono'.</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>{layer}: No block's centre is in a polygon on its bench. Check the CRS, and that the benches are toe elevations, which run from {low:g} to under {high:g}.</source>
<translation>{layer}: Ningún bloque tiene su centro dentro de un polígono de su banco. Revise el SRC y que los bancos sean cotas de pata, que van desde {low:g} hasta menos de {high:g}.</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>{coded:,} of {count:,} blocks are in a polygon.</source>
<translation>{coded:,} de {count:,} bloques están dentro de un polígono.</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>The polygons in rows {rows} code no block. Check that their benches are toe elevations.</source>
<translation>Los polígonos de las filas {rows} no codifican ningún bloque. Revise que sus bancos sean cotas de pata.</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>{count:,} blocks are in polygons with different codes, and take the first.</source>
<translation>{count:,} bloques están en polígonos con códigos distintos, y toman el primero.</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>The polygon in row {row} has no code in '{field}'.</source>
<translation>El polígono de la fila {row} no tiene código en '{field}'.</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>There is no bench field, so they apply to every bench.</source>
<translation>No hay campo de banco, por lo que se aplican a todos los bancos.</translation></message>
<message><location filename="../algorithms/domain_coding/codebypolygons.py"/><source>{column}: Row {row} is not an elevation.</source>
<translation>{column}: La fila {row} no es una cota.</translation></message>
<message><location filename="../algorithms/domain_coding/codesamples.py"/><source>Elevation field</source>
<translation>Campo de cota</translation></message>
<message><location filename="../algorithms/domain_coding/codesamples.py"/><source>If empty, the elevation is the Z of each point's geometry.</source>
<translation>Si se deja vacío, la cota es la Z de la geometría de cada punto.</translation></message>
<message><location filename="../algorithms/domain_coding/codesamples.py"/><source>Coded samples</source>
<translation>Muestras codificadas</translation></message>
<message><location filename="../algorithms/domain_coding/codesamples.py"/><source>Code samples by solids and surfaces</source>
<translation>Codificar muestras con sólidos y superficies</translation></message>
<message><location filename="../algorithms/domain_coding/codesamples.py"/><source>domain, flag, wireframe, composites, points inside a solid</source>
<translation>dominio, marcar, wireframe, compósitos, puntos dentro de un sólido</translation></message>
<message><location filename="../algorithms/domain_coding/codesamples.py"/><source>Gives each sample the domain in which its point lies. Where solids and surfaces overlap, the first in order of priority wins. Code the blocks with the same solids and surfaces, so that the domain names match.

A composite that straddles a contact still mixes the grades of both sides. To avoid that, run 'Cut drillholes by solids and surfaces' and composite with its table.</source>
<translation>Asigna a cada muestra el dominio en el que está su punto. Donde los sólidos y las superficies se superponen, prevalece el primero en orden de prioridad. Codifique los bloques con los mismos sólidos y superficies, para que coincidan los nombres de los dominios.

Un compósito que cruza un contacto sigue mezclando las leyes de ambos lados. Para evitarlo, ejecute 'Cortar sondajes por sólidos y superficies' y composite con la tabla resultante.</translation></message>
<message><location filename="../algorithms/domain_coding/codesamples.py"/><source>samples</source>
<translation>muestras</translation></message>
<message><location filename="../algorithms/domain_coding/cutholes.py"/><source>Cut drillholes by solids and surfaces</source>
<translation>Cortar sondajes por sólidos y superficies</translation></message>
<message><location filename="../algorithms/domain_coding/cutholes.py"/><source>domain, intersect, intercept, wireframe, pierce points, from to</source>
<translation>dominio, intersectar, intercepto, wireframe, puntos de intersección, desde hasta</translation></message>
<message><location filename="../algorithms/domain_coding/cutholes.py"/><source>Finds the depths at which each hole enters and leaves named solids and surfaces. The result is a table of intervals with their domain, from the collar to the end of each hole. It is drawn as 3D lines. Where the solids overlap, the first in order of priority wins.

Give the result to 'Composite drillholes' as the table of domains, and choose its field domain. No composite then crosses a contact. The intervals that you give here are used only to find how deep each hole is.</source>
<translation>Calcula las profundidades a las que cada sondaje entra en sólidos y superficies con nombre y sale de ellos. El resultado es una tabla de intervalos con su dominio, desde el collar hasta el fondo de cada sondaje. Se dibuja como líneas 3D. Donde los sólidos se superponen, prevalece el primero en orden de prioridad.

Use el resultado en 'Compositar sondajes' como tabla de dominios, y elija su campo domain. Así ningún compósito cruza un contacto. Los intervalos que indica aquí solo sirven para conocer la profundidad de cada sondaje.</translation></message>
<message><location filename="../algorithms/domain_coding/cutholes.py"/><source>Domain intervals</source>
<translation>Intervalos de dominio</translation></message>
<message><location filename="../algorithms/domain_coding/cutholes.py"/><source>of drilling</source>
<translation>de perforación</translation></message>
<message><location filename="../algorithms/drillholes/__init__.py"/><source>Drillholes</source>
<translation>Sondajes</translation></message>
<message><location filename="../algorithms/drillholes/checkdrillholes.py"/><source>Drillhole report</source>
<translation>Informe de sondajes</translation></message>
<message><location filename="../algorithms/drillholes/checkdrillholes.py"/><source>Check drillholes</source>
<translation>Revisar sondajes</translation></message>
<message><location filename="../algorithms/drillholes/checkdrillholes.py"/><source>validate, database, overlaps, gaps, errors, QA, collar, survey, assay</source>
<translation>validar, base de datos, traslapes, vacíos, errores, QA, collar, desviación, ensayo</translation></message>
<message><location filename="../algorithms/drillholes/checkdrillholes.py"/><source>Lists every problem in the collar, survey and interval tables in one run. For each problem it gives the row, the hole, and what the other algorithms will do about it.

The report counts the problems, and gives each grade's assayed length, mean and highest value. It also draws the holes in plan and in section. Look in those drawings for a collar that is far from the others, or a hole that points upward.</source>
<translation>Lista en una sola ejecución todos los problemas de las tablas de collares, desviaciones e intervalos. De cada problema indica la fila, el sondaje y lo que harán con él los demás algoritmos.

El informe cuenta los problemas, y da el largo ensayado, la media y el valor más alto de cada ley. También dibuja los sondajes en planta y en sección. Busque en esos dibujos un collar alejado de los demás, o un sondaje que apunte hacia arriba.</translation></message>
<message><location filename="../algorithms/drillholes/collartopography.py"/><source>Least margin round the holes</source>
<translation>Margen mínimo en torno a los sondajes</translation></message>
<message><location filename="../algorithms/drillholes/collartopography.py"/><source>If empty, the width of the drilling or the longest hole, whichever is more.</source>
<translation>Si se deja vacío, el mayor entre el ancho de la perforación y el sondaje más largo.</translation></message>
<message><location filename="../algorithms/drillholes/collartopography.py"/><source>Topography</source>
<translation>Topografía</translation></message>
<message><location filename="../algorithms/drillholes/collartopography.py"/><source>Collars left out</source>
<translation>Collares excluidos</translation></message>
<message><location filename="../algorithms/drillholes/collartopography.py"/><source>Drillhole problems</source>
<translation>Problemas de los sondajes</translation></message>
<message><location filename="../algorithms/drillholes/collartopography.py"/><source>Collars on the ground</source>
<translation>Collares en el terreno</translation></message>
<message><location filename="../algorithms/drillholes/collartopography.py"/><source>Topography from collars</source>
<translation>Topografía desde los collares</translation></message>
<message><location filename="../algorithms/drillholes/collartopography.py"/><source>ground, surface, TIN, DTM, terrain, underground, drillhole</source>
<translation>terreno, superficie, TIN, MDT, subterráneo, sondaje</translation></message>
<message><location filename="../algorithms/drillholes/collartopography.py"/><source>Makes a surface through the collars of the holes that were drilled from the ground surface. Use it as the topography if you have no surveyed one. Beyond the outer collars, the surface continues their slope.

Underground collars are left out, and listed with the reason. They are the collars of holes that start level or upward, of other holes from the same station, and of wedges that start at depth. Collars far below their neighbours are left out too. Give the surveys, because the dips help to recognise underground holes.

The surface cannot show ridges and gullies between the holes, so use a surveyed topography if you have one.</source>
<translation>Crea una superficie por los collares de los sondajes perforados desde la superficie del terreno. Úsela como topografía si no tiene un levantamiento. Más allá de los collares exteriores, la superficie continúa su pendiente.

Los collares subterráneos se excluyen, y se listan con el motivo. Son los collares de los sondajes que parten horizontales o hacia arriba, de otros sondajes de la misma estación y de las cuñas que parten en profundidad. También se excluyen los collares muy por debajo de sus vecinos. Entregue las desviaciones, pues las inclinaciones ayudan a reconocer los sondajes subterráneos.

La superficie no puede mostrar las lomas y quebradas entre los sondajes, así que use una topografía levantada si la tiene.</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Composite length</source>
<translation>Largo del compósito</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>In the unit of the depths.</source>
<translation>En la unidad de las profundidades.</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>If empty, every grade column.</source>
<translation>Si se deja vacío, todas las columnas de ley.</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Domain field of the intervals</source>
<translation>Campo de dominio de los intervalos</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Composites start again wherever this code changes.</source>
<translation>Los compósitos se reinician donde cambia este código.</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Table of domains, in place of a domain field</source>
<translation>Tabla de dominios, en lugar de un campo de dominio</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>A table of intervals with the columns hole, from, to and a domain code, such as a lithology log.</source>
<translation>Una tabla de intervalos con las columnas sondaje, desde, hasta y un código de dominio, como la de litología.</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Domain field of the table of domains</source>
<translation>Campo de dominio de la tabla de dominios</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Least share of a composite that is assayed</source>
<translation>Proporción mínima ensayada de un compósito</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>A share, from 0 to 1. If less than this share of a composite's length was assayed, its grade is NULL.</source>
<translation>Una proporción, de 0 a 1. Si se ensayó menos que esta proporción del largo de un compósito, su ley es NULL.</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Short residual at the end of a run</source>
<translation>Remanente corto al final de un tramo</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Merge into the composite before</source>
<translation>Unir al compósito anterior</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Keep</source>
<translation>Conservar</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Drop</source>
<translation>Descartar</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Spread over the run</source>
<translation>Repartir en el tramo</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>A run is the part of a hole in one domain. The residual is what is left at its end, after the last whole composite.</source>
<translation>Un tramo es la parte de un sondaje que está en un dominio. El remanente es lo que queda al final, tras el último compósito entero.</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Share of the composite length under which a residual is short</source>
<translation>Fracción del largo del compósito bajo la cual un remanente es corto</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>A share of the composite length, from 0 to 1. With 0.5 and composites of 2 m, a last piece under 1 m is a short residual.</source>
<translation>Una proporción del largo del compósito, de 0 a 1. Con 0.5 y compósitos de 2 m, un último tramo de menos de 1 m es un residuo corto.</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Density field, to weight the grades by mass</source>
<translation>Campo de densidad, para ponderar las leyes por masa</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>The field of the density. Grades are then weighted by length x density.</source>
<translation>El campo de la densidad. Las leyes se ponderan entonces por largo x densidad.</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Metal balance</source>
<translation>Balance de metal</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Composites made</source>
<translation>Compósitos creados</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Composite drillholes</source>
<translation>Compositar sondajes</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>drillhole, assay, compositing, samples, domain, residual, metal balance</source>
<translation>sondaje, ensayo, compositación, muestras, dominio, remanente, balance de metal</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Turns assays into samples of one length, ready for estimation. Each composite is a 3D point at its mid depth. Its grade is the mean of its assays, each weighted by its length. FIELD_len holds the length that was assayed.

Composites start again at each domain contact. Domains come from a field of the intervals, or from a second table such as a lithology log.

In a hole that has assays, core with no assay in any field is taken as barren: its metal grades are 0, and fields such as density stay missing. If an interval was assayed for only some elements, the other elements stay missing. The grades of lost core also stay missing. Holes with no assays are left out. Core that a wedge shares with its parent hole counts once.

The metal balance shows how much of the assayed length and metal (length x grade) is in the composites, and why the rest was left out. The problems table lists each fault in your tables, and what was done about it.</source>
<translation>Convierte los ensayos en muestras de un mismo largo, listas para estimar. Cada compósito es un punto 3D a su profundidad media. Su ley es la media de sus ensayos, cada uno ponderado por su largo. FIELD_len guarda el largo ensayado.

Los compósitos se reinician en cada contacto entre dominios. Los dominios provienen de un campo de los intervalos o de una segunda tabla, como la de litología.

En un sondaje que tiene ensayos, el testigo sin ensayo en ningún campo se toma como estéril: sus leyes de metal valen 0, y los campos como la densidad quedan como datos faltantes. Si un intervalo se ensayó solo por algunos elementos, los demás elementos quedan como datos faltantes. También quedan así las leyes del testigo perdido. Los sondajes sin ensayos se excluyen. El testigo que una cuña comparte con su sondaje madre cuenta una vez.

El balance de metal muestra cuánto del largo ensayado y del metal (largo x ley) está en los compósitos, y por qué se excluyó el resto. La tabla de problemas lista cada error de sus tablas y lo que se hizo con él.</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>Composites</source>
<translation>Compósitos</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>With a table of domains, choose the domain field of that table, and not one of the intervals.</source>
<translation>Con una tabla de dominios, elija el campo de dominio de esa tabla, no uno de los intervalos.</translation></message>
<message><location filename="../algorithms/drillholes/composite.py"/><source>The intervals already have '{name}_len'. Rename that field.</source>
<translation>Los intervalos ya tienen '{name}_len'. Cambie el nombre de ese campo.</translation></message>
<message><location filename="../algorithms/drillholes/desurvey.py"/><source>Hole traces</source>
<translation>Trazas de sondajes</translation></message>
<message><location filename="../algorithms/drillholes/desurvey.py"/><source>Desurvey drillholes</source>
<translation>Posicionar sondajes</translation></message>
<message><location filename="../algorithms/drillholes/desurvey.py"/><source>drillhole, borehole, collar, survey, assay, trace, minimum curvature</source>
<translation>sondaje, perforación, collar, desviación, ensayo, traza, curvatura mínima</translation></message>
<message><location filename="../algorithms/drillholes/desurvey.py"/><source>Puts each interval at its place in the ground, and draws each hole's trace. The result is a 3D point at each interval's mid depth, with its grades and codes. These are for viewing and checking: to estimate, use 'Composite drillholes'.

Between two surveys, a hole follows an arc of minimum curvature. It is straight above its first survey and below its last survey. Columns are recognised by their headings, in English, Spanish, Portuguese or French, and the log shows which columns were used. You can choose any column yourself under the advanced parameters.

Faults such as overlaps or a missing collar do not stop the run. Each is dealt with by a stated rule, and listed in the problems table with its hole and row.</source>
<translation>Ubica cada intervalo en su posición en el terreno y dibuja la traza de cada sondaje. El resultado es un punto 3D a la profundidad media de cada intervalo, con sus leyes y códigos. Sirven para ver y revisar: para estimar, use 'Compositar sondajes'.

Entre dos mediciones, el sondaje sigue un arco de mínima curvatura. Es recto por encima de la primera medición y por debajo de la última. Las columnas se reconocen por sus encabezados, en inglés, español, portugués o francés, y el registro muestra cuáles se usaron. Puede elegir cualquier columna en los parámetros avanzados.

Los errores como traslapes o un collar faltante no detienen la ejecución. Cada uno se trata con una regla explícita y se lista en la tabla de problemas con su sondaje y su fila.</translation></message>
<message><location filename="../algorithms/drillholes/desurvey.py"/><source>Desurveyed intervals</source>
<translation>Intervalos posicionados</translation></message>
<message><location filename="../algorithms/drillholes/desurvey.py"/><source>A length of {length:,.1f} in assayed holes has no assay. Composite the holes before estimating, so that it counts as barren.</source>
<translation>Una longitud de {length:,.1f} en sondajes ensayados no tiene ensayo. Composite los sondajes antes de estimar, para que cuente como estéril.</translation></message>
<message><location filename="../algorithms/drillholes/mergeintervals.py"/><source>Merge interval tables</source>
<translation>Combinar tablas de intervalos</translation></message>
<message><location filename="../algorithms/drillholes/mergeintervals.py"/><source>drillhole, join, assay, lithology, density, from to, split</source>
<translation>sondaje, unir, ensayo, litología, densidad, desde hasta, dividir</translation></message>
<message><location filename="../algorithms/drillholes/mergeintervals.py"/><source>Joins two interval tables of the same holes, such as assays and lithology. The result starts a new interval wherever either table does, and has the fields of both tables. Where one table has no interval, that table's fields are NULL. To add a third table, run the algorithm again.

An assay that is split keeps its grade in every piece, so length x grade is unchanged, but the pieces are not new samples: composite them before any statistics. Overlaps and repeats are dealt with as in compositing, and listed.</source>
<translation>Une dos tablas de intervalos de los mismos sondajes, como ensayos y litología. El resultado empieza un intervalo nuevo donde lo hace cualquiera de las dos tablas, y tiene los campos de ambas. Donde una tabla no tiene intervalo, los campos de esa tabla son NULL. Para agregar una tercera tabla, ejecute de nuevo el algoritmo.

Un ensayo dividido conserva su ley en cada parte, por lo que largo x ley no cambia, pero las partes no son muestras nuevas: composítelas antes de calcular estadísticas. Los traslapes y las repeticiones se tratan igual que al compositar, y se listan.</translation></message>
<message><location filename="../algorithms/drillholes/mergeintervals.py"/><source>Merged intervals</source>
<translation>Intervalos combinados</translation></message>
<message><location filename="../algorithms/drillholes/mergeintervals.py"/><source>Left out, since the pieces have lengths of their own: {names}.</source>
<translation>Se omiten, pues los tramos tienen sus propios largos: {names}.</translation></message>
<message><location filename="../algorithms/estimation/__init__.py"/><source>Estimation</source>
<translation>Estimación</translation></message>
<message><location filename="../algorithms/estimation/cokriging.py"/><source>Cokriging</source>
<translation>Cokriging</translation></message>
<message><location filename="../algorithms/estimation/cokriging.py"/><source>Cokriged blocks</source>
<translation>Bloques estimados por cokriging</translation></message>
<message><location filename="../algorithms/estimation/cokriging.py"/><source>estimate, multivariate, secondary, coregionalisation, LMC, heterotopic</source>
<translation>estimar, multivariable, secundaria, corregionalización, LMC, heterotópico</translation></message>
<message><location filename="../algorithms/estimation/cokriging.py"/><source>Estimates two or more grades together, each from its own samples and from the samples of the other grades. It helps where one metal was assayed on fewer samples than another metal that is correlated with it. If every sample has every grade, the result differs little from ordinary kriging.

The variogram is a linear model of coregionalisation, as 'Fit variogram' writes for several grades. Each row names its grade in the column variable. A row of a cross variogram names the second grade in the column variable2. If you give no variogram, one is fitted to the samples that have every grade.

Each grade adds the estimate FIELD_cok, with the same diagnostic fields as ordinary kriging. The samples of each grade are found by a separate search. A block gets no estimate of a grade unless the search finds samples of that grade.</source>
<translation>Estima dos o más leyes en conjunto, cada una con sus propias muestras y con las muestras de las otras leyes. Sirve cuando un metal se ensayó en menos muestras que otro metal correlacionado con él. Si todas las muestras tienen todas las leyes, el resultado difiere poco del kriging ordinario.

El variograma es un modelo lineal de corregionalización, como el que escribe 'Ajustar variograma' para varias leyes. Cada fila nombra su ley en la columna variable. Una fila de un variograma cruzado nombra la segunda ley en la columna variable2. Si no indica un variograma, se ajusta uno a las muestras que tienen todas las leyes.

Cada ley agrega la estimación FIELD_cok, con los mismos campos de diagnóstico que el kriging ordinario. Las muestras de cada ley se encuentran con una búsqueda aparte. Un bloque no recibe estimación de una ley si la búsqueda no encuentra muestras de esa ley.</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Leave out</source>
<translation>Excluir</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>One sample</source>
<translation>Una muestra</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Its whole hole</source>
<translation>Todo su sondaje</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>A fold of holes</source>
<translation>Un grupo de sondajes</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Its whole hole, or one sample where there are no holes</source>
<translation>Todo su sondaje, o una muestra si no hay sondajes</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>What is taken out of the data while a sample is estimated. A fold is a group of holes.</source>
<translation>Lo que se quita de los datos mientras se estima una muestra. Los sondajes también se pueden quitar por grupos.</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Folds</source>
<translation>Número de grupos</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>For 'A fold of holes': the holes are divided into this many groups, and each group is left out in turn.</source>
<translation>Para 'Un grupo de sondajes': los sondajes se dividen en este número de grupos, y se excluye cada grupo por turno.</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>More grades, for cokriging</source>
<translation>Más leyes, para cokriging</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>When a sample is left out, its values of these grades are left out too.</source>
<translation>Cuando se excluye una muestra, también se excluyen sus valores de estas leyes.</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Cross-validated samples</source>
<translation>Muestras con validación cruzada</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Cross-validation summary</source>
<translation>Resumen de validación cruzada</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Cross-validation report</source>
<translation>Informe de validación cruzada</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Samples estimated</source>
<translation>Muestras estimadas</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Mean error</source>
<translation>Error medio</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Root mean squared error</source>
<translation>Raíz del error cuadrático medio</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Slope of observed on estimated</source>
<translation>Pendiente de observado sobre estimado</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Correlation of observed and estimated</source>
<translation>Correlación entre lo observado y lo estimado</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Mean squared standardised error</source>
<translation>Error estandarizado cuadrático medio</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Cross-validation</source>
<translation>Validación cruzada</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>leave one out, jackknife, k-fold, RMSE, bias, validate variogram</source>
<translation>dejar uno fuera, jackknife, k-fold, RMSE, sesgo, validar variograma</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Estimates each sample from the other samples, and compares the estimate with the sample's real grade. The error is the estimate minus the real grade. The standardised error is the error divided by the kriging standard deviation.

By default a sample's whole hole is left out, which shows how well the ground between holes is estimated. Leaving out only one sample makes any model look good, because its neighbours in the same hole remain.

A good model has a mean error near 0, and a mean squared standardised error near 1. The slope of the real grades against the estimates is also near 1. Compare the root mean squared error (RMSE) only between runs that estimated the same samples. If you give a cap, the estimates are still compared with the uncapped grades.</source>
<translation>Estima cada muestra a partir de las demás, y compara la estimación con la ley real de la muestra. El error es la estimación menos la ley real. El error estandarizado es el error dividido por la desviación estándar de kriging.

Por defecto se excluye todo el sondaje de la muestra, lo que indica qué tan bien se estima el terreno entre sondajes. Excluir una sola muestra hace que cualquier modelo parezca bueno, porque quedan sus vecinas del mismo sondaje.

Un buen modelo tiene un error medio cercano a 0 y un error estandarizado cuadrático medio cercano a 1. La pendiente de las leyes reales sobre las estimaciones también es cercana a 1. Compare la raíz del error cuadrático medio (RMSE) solo entre ejecuciones que estimaron las mismas muestras. Si indica una ley tope, las estimaciones se comparan igualmente con las leyes sin acotar.</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>High grades are limited, and the samples are compared as they are, so expect a negative bias.</source>
<translation>Las leyes altas están limitadas y las muestras se comparan tal como son, por lo que cabe esperar un sesgo negativo.</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>'{name}' is taken as a category, which has no error. Give thresholds for indicator kriging, or cross-validate a field of 0 and 1.</source>
<translation>'{name}' se toma como variable categórica, que no tiene error. Indique umbrales para el kriging de indicadores, o haga la validación cruzada de un campo de 0 y 1.</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>No sample could be estimated from the others. Lengthen the search radii, or lower its minima.</source>
<translation>No se pudo estimar ninguna muestra a partir de las demás. Aumente los radios de la búsqueda o reduzca sus mínimos.</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>{count:,} of {total:,} samples could not be estimated, and are in none of the figures.</source>
<translation>{count:,} de {total:,} muestras no se pudieron estimar y no entran en ninguna de las cifras.</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Bias {f[bias]:.4g}, RMSE {f[rmse]:.4g} and slope {f[slope]:.3g}.</source>
<translation>Sesgo {f[bias]:.4g}, RMSE {f[rmse]:.4g} y pendiente {f[slope]:.3g}.</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>{method} of {name}. Left out: {what}</source>
<translation>{method} de {name}. Se excluye: {what}</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>Each sample is estimated without its whole hole.</source>
<translation>Cada muestra se estima sin ninguna de su sondaje.</translation></message>
<message><location filename="../algorithms/estimation/crossvalidation.py"/><source>The samples are not known to be of several holes, so one is left out at a time. If they are, choose the hole field, or the figures will flatter the model.</source>
<translation>No consta que las muestras sean de varios sondajes, así que se excluyen de a una. Si lo son, elija el campo de sondaje, o las cifras favorecerán al modelo.</translation></message>
<message><location filename="../algorithms/estimation/estimatebyplan.py"/><source>Estimate by plan</source>
<translation>Estimar según un plan</translation></message>
<message><location filename="../algorithms/estimation/estimatebyplan.py"/><source>Estimated blocks</source>
<translation>Bloques estimados</translation></message>
<message><location filename="../algorithms/estimation/estimatebyplan.py"/><source>estimate, kriging, inverse distance, domains, passes, combined estimator</source>
<translation>estimación, kriging, inverso de la distancia, dominios, pasadas, estimador combinado</translation></message>
<message><location filename="../algorithms/estimation/estimatebyplan.py"/><source>Estimates several grades in several domains in one run, with an estimator and a search for each. The estimators are ordinary kriging, simple kriging, inverse distance and nearest neighbour. A grade may also be left without an estimate in a domain. What the plan does not name is estimated exactly as 'Ordinary kriging' would do it.

Each grade adds one estimate, FIELD_est, with the diagnostic fields of ordinary kriging. The kriging variance, efficiency, slope and negative weights are NULL in a domain that is not kriged.

Inverse distance and nearest neighbour estimate at the block's centre. Their search has the shape of the variogram, unless you give its radii and angles.

In a study, the grid of metals by domains fills in the plan for you.</source>
<translation>Estima varias leyes en varios dominios en una sola ejecución, con un estimador y una búsqueda para cada caso. Los estimadores son kriging ordinario, kriging simple, inverso de la distancia y vecino más cercano. Una ley también puede quedar sin estimar en un dominio. Lo que el plan no nombra se estima exactamente como lo haría 'Kriging ordinario'.

Cada ley agrega una estimación, FIELD_est, con los campos de diagnóstico del kriging ordinario. La varianza de kriging, la eficiencia, la pendiente y los pesos negativos son NULL en un dominio que no se estima por kriging.

El inverso de la distancia y el vecino más cercano estiman en el centro del bloque. Su búsqueda tiene la forma del variograma, salvo que usted indique sus radios y ángulos.

En un estudio, la tabla de metales por dominios completa el plan por usted.</translation></message>
<message><location filename="../algorithms/estimation/estimator_algorithm.py"/><source>Blocks estimated, for the first grade</source>
<translation>Bloques estimados, para la primera ley</translation></message>
<message><location filename="../algorithms/estimation/estimator_algorithm.py"/><source>Set negative estimates to 0</source>
<translation>Llevar a 0 las estimaciones negativas</translation></message>
<message><location filename="../algorithms/estimation/estimator_algorithm.py"/><source>If this is not ticked, negative estimates are still set to 0 when all of these are true: you give no variogram, no search radii and no factor for a later pass, and no sample of that grade is negative.</source>
<translation>Aunque no se marque, las estimaciones negativas se llevan a 0 si se cumple todo esto: usted no indica variograma, radios de búsqueda ni factor para una pasada posterior, y ninguna muestra de esa ley es negativa.</translation></message>
<message><location filename="../algorithms/estimation/estimator_algorithm.py"/><source>Write the diagnostic fields</source>
<translation>Escribir los campos de diagnóstico</translation></message>
<message><location filename="../algorithms/estimation/estimator_algorithm.py"/><source>These fields say how each block was estimated, such as from how many samples and holes.</source>
<translation>Estos campos indican cómo se estimó cada bloque, por ejemplo con cuántas muestras y sondajes.</translation></message>
<message><location filename="../algorithms/estimation/estimator_algorithm.py"/><source>How sub-blocks are estimated</source>
<translation>Cómo se estiman los sub-bloques</translation></message>
<message><location filename="../algorithms/estimation/estimator_algorithm.py"/><source>Each by itself</source>
<translation>Cada uno por separado</translation></message>
<message><location filename="../algorithms/estimation/estimator_algorithm.py"/><source>By their parent</source>
<translation>Según su bloque padre</translation></message>
<message><location filename="../algorithms/estimation/estimator_algorithm.py"/><source>The parent is the whole block that was split. If you estimate by the parent, all its sub-blocks in the same domain get the same grade.</source>
<translation>El padre es el bloque entero que se dividió. Si estima según el padre, todos sus sub-bloques de un mismo dominio reciben la misma ley.</translation></message>
<message><location filename="../algorithms/estimation/estimator_algorithm.py"/><source>The samples and the blocks must have as many drift fields.</source>
<translation>Las muestras y los bloques deben tener el mismo número de campos de deriva.</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>Samples of the block</source>
<translation>Muestras del bloque</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>The first block's first estimate</source>
<translation>Primera estimación del primer bloque</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>Whether the layer holds these same estimates</source>
<translation>Si la capa contiene estas mismas estimaciones</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>{axis} of a point in the block</source>
<translation>{axis} de un punto del bloque</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>A point inside the block to explain. If X, Y and Z are all empty, every block that you give is explained, up to 20 blocks.</source>
<translation>Un punto dentro del bloque que se explica. Si X, Y y Z están vacíos, se explican todos los bloques que indique, hasta 20 bloques.</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>Explain a block</source>
<translation>Explicar un bloque</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>kriging weights, audit, debug, samples used, inspect</source>
<translation>ponderadores de kriging, auditoría, depurar, muestras usadas, inspeccionar</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>Shows which samples gave a block its estimate. The result is a layer of those samples, with their weights and their distances from the block. Choose the estimator and the settings that you used, and the block is estimated again.

Select the block and tick 'Selected features only', or give a point inside the block. If the layer already holds the estimate, the log warns if the new estimate is different.

Each sample shows the value that the estimator used. That value may be a capped grade, the mean of several samples at one place, an indicator, or a difference from a local mean. The weights add up to 1, with two exceptions. In simple kriging, the rest of the weight goes to the mean. In cokriging, the weights of each other grade add up to 0.</source>
<translation>Muestra qué muestras dieron a un bloque su estimación. El resultado es una capa de esas muestras, con sus ponderadores y sus distancias al bloque. Elija el estimador y los ajustes que usó, y el bloque se estima de nuevo.

Seleccione el bloque y marque 'Objetos seleccionados solamente', o indique un punto dentro del bloque. Si la capa ya tiene la estimación, el registro avisa si la nueva estimación es distinta.

Cada muestra lleva el valor que usó el estimador. Ese valor puede ser una ley acotada, la media de varias muestras en un mismo lugar, un indicador o la diferencia con una media local. Los ponderadores suman 1, con dos excepciones. En el kriging simple, el resto del peso va a la media. En el cokriging, los ponderadores de cada una de las otras leyes suman 0.</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>The estimate is {value}.</source>
<translation>La estimación es {value}.</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>The layer has {stored}, so it was estimated from other samples or parameters, or was edited.</source>
<translation>La capa tiene {stored}, por lo que se estimó con otras muestras o parámetros, o fue editada.</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>The block has no estimate. Its domain has no samples, too few are in reach, or its system cannot be solved.</source>
<translation>El bloque no tiene estimación. Su dominio no tiene muestras, hay muy pocas a su alcance o su sistema no se puede resolver.</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>A point needs X, Y and Z.</source>
<translation>Un punto necesita X, Y y Z.</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>At most {limit} blocks can be explained. Select one and tick 'Selected features only', or give a point within it.</source>
<translation>Se pueden explicar como máximo {limit} bloques. Seleccione uno y marque 'Objetos seleccionados solamente', o indique un punto dentro de él.</translation></message>
<message><location filename="../algorithms/estimation/explainblock.py"/><source>No block holds the point {place}.</source>
<translation>Ningún bloque contiene el punto {place}.</translation></message>
<message><location filename="../algorithms/estimation/idw.py"/><source>Power of the distance</source>
<translation>Potencia de la distancia</translation></message>
<message><location filename="../algorithms/estimation/idw.py"/><source>A higher power gives more weight to the nearest samples.</source>
<translation>Una potencia mayor da más peso a las muestras más cercanas.</translation></message>
<message><location filename="../algorithms/estimation/idw.py"/><source>Smoothing distance</source>
<translation>Distancia de suavizamiento</translation></message>
<message><location filename="../algorithms/estimation/idw.py"/><source>Added to every distance, so that a very near sample does not take all the weight.</source>
<translation>Se suma a cada distancia, para que una muestra muy cercana no se lleve toda la ponderación.</translation></message>
<message><location filename="../algorithms/estimation/idw.py"/><source>Inverse distance weighting</source>
<translation>Inverso de la distancia</translation></message>
<message><location filename="../algorithms/estimation/idw.py"/><source>IDW blocks</source>
<translation>Bloques por inverso de la distancia</translation></message>
<message><location filename="../algorithms/estimation/idw.py"/><source>estimate, interpolate, grade, IDW, inverse power of distance</source>
<translation>estimar, interpolar, ley, IDW, inverso de la distancia a una potencia</translation></message>
<message><location filename="../algorithms/estimation/idw.py"/><source>Estimates each block as a mean of nearby samples, weighted by 1 / distance to a power. It needs no variogram. Several grades, and several domains with hard boundaries, can be estimated in one run. A block that is not estimated is NULL.

Distances are measured in the shape of the search ellipsoid, so samples along its longer axes get more weight. The estimate is made at the block's centre, or is averaged over the block's discretisation points.

Each grade adds the estimate FIELD_idw, where FIELD is the grade's name. The diagnostic fields start with the same name, and end in: n (number of samples), holes (number of holes), pass (search pass), dmin (distance to the nearest sample) and dmean (mean distance to the samples).

If you leave the search empty, it is a sphere with a radius of twice the hole spacing. It takes 4 to 24 samples, with at most 6 from one hole. The search widens until every block of a domain is estimated. If there are no domains, only the blocks in drilled ground are estimated.</source>
<translation>Estima cada bloque como una media de las muestras cercanas, ponderadas por 1 / distancia elevada a una potencia. No necesita variograma. Se pueden estimar varias leyes, y varios dominios con fronteras duras, en una sola ejecución. Un bloque no estimado queda NULL.

Las distancias se miden según la forma del elipsoide de búsqueda, así que las muestras en sus ejes más largos reciben más peso. La estimación se hace en el centro del bloque, o se promedia en sus puntos de discretización.

Cada ley agrega la estimación FIELD_idw, donde FIELD es el nombre de la ley. Los campos de diagnóstico empiezan con el mismo nombre y terminan en: n (número de muestras), holes (número de sondajes), pass (pasada de búsqueda), dmin (distancia a la muestra más cercana) y dmean (distancia media a las muestras).

Si deja la búsqueda vacía, es una esfera con un radio del doble del espaciamiento de los sondajes. Toma de 4 a 24 muestras, con un máximo de 6 por sondaje. La búsqueda se amplía hasta estimar todos los bloques de un dominio. Si no hay dominios, solo se estiman los bloques de la zona perforada.</translation></message>
<message><location filename="../algorithms/estimation/indicatorkriging.py"/><source>Thresholds (none for categories)</source>
<translation>Umbrales (ninguno para categorías)</translation></message>
<message><location filename="../algorithms/estimation/indicatorkriging.py"/><source>Threshold</source>
<translation>Umbral</translation></message>
<message><location filename="../algorithms/estimation/indicatorkriging.py"/><source>Give one grade in each row, from the lowest to the highest.</source>
<translation>Indique una ley en cada fila, de la menor a la mayor.</translation></message>
<message><location filename="../algorithms/estimation/indicatorkriging.py"/><source>With no variogram, fit one to each indicator</source>
<translation>Sin variograma, ajustar uno a cada indicador</translation></message>
<message><location filename="../algorithms/estimation/indicatorkriging.py"/><source>Use it with care. The variogram of a rare indicator is mostly noise, and kriging with it overstates ore that was drilled closely.</source>
<translation>Úselo con cuidado. El variograma de un indicador poco frecuente es sobre todo ruido, y krigear con él sobrestima el mineral perforado con malla densa.</translation></message>
<message><location filename="../algorithms/estimation/indicatorkriging.py"/><source>Indicator kriging</source>
<translation>Kriging de indicadores</translation></message>
<message><location filename="../algorithms/estimation/indicatorkriging.py"/><source>Indicator kriged blocks</source>
<translation>Bloques por kriging de indicadores</translation></message>
<message><location filename="../algorithms/estimation/indicatorkriging.py"/><source>estimate, probability, MIK, multiple indicator, category, rock type, IK</source>
<translation>estimar, probabilidad, MIK, indicadores múltiples, categoría, tipo de roca, IK</translation></message>
<message><location filename="../algorithms/estimation/indicatorkriging.py"/><source>Estimates a grade from its indicators at several thresholds, or estimates a category such as rock type. If you give thresholds, FIELD_ik is the block's mean grade. For a threshold of 0.3, FIELD_ik_le_0p3 is the share of the block's rock that is at or under 0.3. It is not the chance that the whole block's grade is under 0.3: to get that chance, use 'Block simulation'. The shares are corrected so that they never fall from one threshold to the next, and FIELD_ik_fix is the largest correction.

If you give no thresholds, the field is treated as a category. FIELD_ik is then the most likely category, and FIELD_ik_is_NAME is the probability of the category NAME.

A variogram whose column variable is blank, or holds the field's name, is used for every indicator. A variogram whose variable is FIELD_le_0p3 or FIELD_is_NAME is used for that indicator only. If you give no variogram, all the indicators share one fitted model. It is fitted to the ranks of the grades, or to the category that holds nearest to half of the samples.</source>
<translation>Estima una ley a partir de sus indicadores en varios umbrales, o estima una categoría como el tipo de roca. Si indica umbrales, FIELD_ik es la ley media del bloque. Para un umbral de 0.3, FIELD_ik_le_0p3 es la proporción de la roca del bloque con ley menor o igual que 0.3. No es la probabilidad de que la ley del bloque entero sea menor que 0.3: para obtenerla, use 'Simulación de bloques'. Las proporciones se corrigen para que nunca bajen de un umbral al siguiente, y FIELD_ik_fix es la mayor corrección.

Si no indica umbrales, el campo se trata como una categoría. FIELD_ik es entonces la categoría más probable, y FIELD_ik_is_NAME es la probabilidad de la categoría NAME.

Un variograma cuya columna variable está en blanco, o tiene el nombre del campo, se usa para todos los indicadores. Un variograma cuya variable es FIELD_le_0p3 o FIELD_is_NAME se usa solo para ese indicador. Si no indica un variograma, todos los indicadores comparten un modelo ajustado. Se ajusta a los rangos de las leyes, o a la categoría que más se acerca a la mitad de las muestras.</translation></message>
<message><location filename="../algorithms/estimation/indicatorkriging.py"/><source>Indicator kriging takes one field at a time.</source>
<translation>El kriging de indicadores admite un solo campo a la vez.</translation></message>
<message><location filename="../algorithms/estimation/indicatorkriging.py"/><source>'{name}' is not a code. For a grade, give thresholds.</source>
<translation>'{name}' no es un código. Para una ley, indique umbrales.</translation></message>
<message><location filename="../algorithms/estimation/method_choice.py"/><source>Estimator</source>
<translation>Estimador</translation></message>
<message><location filename="../algorithms/estimation/method_choice.py"/><source>The settings that belong to only one estimator are under the advanced parameters.</source>
<translation>Los ajustes propios de un solo estimador están en los parámetros avanzados.</translation></message>
<message><location filename="../algorithms/estimation/method_choice.py"/><source>This estimator takes no variogram. For an anisotropy, set the search's.</source>
<translation>Este estimador no usa variograma. Si hay anisotropía, defínala en la búsqueda.</translation></message>
<message><location filename="../algorithms/estimation/movingaverage.py"/><source>Moving average</source>
<translation>Media móvil</translation></message>
<message><location filename="../algorithms/estimation/movingaverage.py"/><source>Moving average blocks</source>
<translation>Bloques por media móvil</translation></message>
<message><location filename="../algorithms/estimation/movingaverage.py"/><source>estimate, window, local mean, smooth</source>
<translation>estimar, ventana, media local, suavizar</translation></message>
<message><location filename="../algorithms/estimation/movingaverage.py"/><source>Gives each block the plain mean of the samples that the search finds, as FIELD_ma. The distance and the clustering of the samples are ignored, so this estimator smooths more than any other.

To average all the samples inside the search, set both 'Most samples (0 = all)' and 'Most samples from one hole (0 = no cap)' to 0. The diagnostic fields are the same as in inverse distance weighting.</source>
<translation>Da a cada bloque la media simple de las muestras que encuentra la búsqueda, como FIELD_ma. Se ignoran la distancia y el agrupamiento de las muestras, así que este estimador suaviza más que cualquier otro.

Para promediar todas las muestras dentro de la búsqueda, ponga en 0 'Máximo de muestras (0 = todas)' y 'Máximo de muestras por sondaje (0 = sin límite)'. Los campos de diagnóstico son los mismos que en el inverso de la distancia.</translation></message>
<message><location filename="../algorithms/estimation/nearestneighbour.py"/><source>Nearest neighbour</source>
<translation>Vecino más cercano</translation></message>
<message><location filename="../algorithms/estimation/nearestneighbour.py"/><source>Nearest neighbour blocks</source>
<translation>Bloques por vecino más cercano</translation></message>
<message><location filename="../algorithms/estimation/nearestneighbour.py"/><source>estimate, polygonal, NN, rock type, code, validation</source>
<translation>estimar, poligonal, NN, tipo de roca, código, validación</translation></message>
<message><location filename="../algorithms/estimation/nearestneighbour.py"/><source>Gives each block the grade or the code of the sample nearest to its centre, as FIELD_nn. It does not smooth, and its mean is a declustered mean of the samples, so it is the usual check on another estimate.

Distances are measured in the shape of the search ellipsoid. By default the search is a sphere, and it estimates the same blocks as kriging does. The method works best if the composites are about as long as the blocks are high.</source>
<translation>Asigna a cada bloque la ley o el código de la muestra más cercana a su centro, como FIELD_nn. No suaviza, y su media es una media desagrupada de las muestras, por lo que es el control habitual de otra estimación.

Las distancias se miden según la forma del elipsoide de búsqueda. Por defecto la búsqueda es una esfera, y estima los mismos bloques que el kriging. El método funciona mejor si el largo de los compósitos es parecido a la altura de los bloques.</translation></message>
<message><location filename="../algorithms/estimation/nearestneighbour.py"/><source>It holds text, and is taken as a code.</source>
<translation>Contiene texto, y se toma como código.</translation></message>
<message><location filename="../algorithms/estimation/ordinarykriging.py"/><source>Set negative weights to 0</source>
<translation>Llevar a 0 los ponderadores negativos</translation></message>
<message><location filename="../algorithms/estimation/ordinarykriging.py"/><source>The other weights are rescaled to make up for the change. The kriging variance is calculated from the corrected weights.</source>
<translation>Los demás ponderadores se reescalan para compensar el cambio. La varianza de kriging se calcula con los ponderadores corregidos.</translation></message>
<message><location filename="../algorithms/estimation/ordinarykriging.py"/><source>Ordinary kriging</source>
<translation>Kriging ordinario</translation></message>
<message><location filename="../algorithms/estimation/ordinarykriging.py"/><source>Kriged blocks</source>
<translation>Bloques por kriging</translation></message>
<message><location filename="../algorithms/estimation/ordinarykriging.py"/><source>estimate, interpolate, geostatistics, grade, variogram, OK</source>
<translation>estimar, interpolar, geoestadística, ley, variograma, OK, KO</translation></message>
<message><location filename="../algorithms/estimation/ordinarykriging.py"/><source>Estimates the mean grade of each block from samples and a variogram. Several grades, and several domains with hard boundaries, can be estimated in one run. A block that is not estimated is NULL.

Each grade adds the estimate FIELD_ok, where FIELD is the grade's name. The diagnostic fields start with the same name, and end in: var (kriging variance), eff (kriging efficiency), slope (slope of regression), negw (sum of the negative weights), n (number of samples), holes (number of holes), pass (search pass), dmin (distance to the nearest sample) and dmean (mean distance to the samples).

Give the variogram as a table, or type one row for each structure. The types are nugget, spherical, exponential, gaussian, cubic, quadratic, hole (the hole effect), spheroidal, linear and power. Ranges are practical ranges, so multiply an exponential range from Datamine or gstat by 3. To give each grade or domain a different model, fill in the columns variable and domain. If you give no variogram, one is fitted and written as an output.

If you leave the search empty, it has the shape of the variogram, and takes 4 to 24 samples, with at most 6 from one hole. Every block of a domain is then estimated. If there are no domains, only the blocks in drilled ground are estimated. No block is estimated above the topography. If there is no topography, the limit is a surface through the collars.</source>
<translation>Estima la ley media de cada bloque a partir de muestras y un variograma. En una sola ejecución se pueden estimar varias leyes y varios dominios con fronteras duras. Un bloque no estimado queda NULL.

Cada ley agrega la estimación FIELD_ok, donde FIELD es el nombre de la ley. Los campos de diagnóstico empiezan con el mismo nombre y terminan en: var (varianza de kriging), eff (eficiencia de kriging), slope (pendiente de regresión), negw (suma de los ponderadores negativos), n (número de muestras), holes (número de sondajes), pass (pasada de búsqueda), dmin (distancia a la muestra más cercana) y dmean (distancia media a las muestras).

Indique el variograma como tabla, o escriba una fila por estructura. Los tipos son nugget, spherical, exponential, gaussian, cubic, quadratic, hole (efecto agujero), spheroidal, linear y power. Los alcances son prácticos, así que multiplique por 3 un alcance exponencial de Datamine o gstat. Para dar un modelo distinto a cada ley o dominio, complete las columnas variable y domain. Si no indica un variograma, se ajusta uno y se entrega como salida.

Si deja la búsqueda vacía, tiene la forma del variograma y toma de 4 a 24 muestras, con un máximo de 6 por sondaje. Se estiman entonces todos los bloques de un dominio. Si no hay dominios, solo se estiman los bloques de la zona perforada. No se estima ningún bloque por encima de la topografía. Si no hay topografía, el límite es una superficie que pasa por los collares.</translation></message>
<message><location filename="../algorithms/estimation/polynomialtrend.py"/><source>Order of the trend</source>
<translation>Orden de la tendencia</translation></message>
<message><location filename="../algorithms/estimation/polynomialtrend.py"/><source>1 is linear, 2 quadratic and 3 cubic.</source>
<translation>1 es lineal, 2 cuadrática y 3 cúbica.</translation></message>
<message><location filename="../algorithms/estimation/polynomialtrend.py"/><source>Polynomial trend</source>
<translation>Tendencia polinómica</translation></message>
<message><location filename="../algorithms/estimation/polynomialtrend.py"/><source>Trend blocks</source>
<translation>Bloques por tendencia</translation></message>
<message><location filename="../algorithms/estimation/polynomialtrend.py"/><source>estimate, trend surface, regression, least squares, local polynomial</source>
<translation>estimar, superficie de tendencia, regresión, mínimos cuadrados, polinomio local</translation></message>
<message><location filename="../algorithms/estimation/polynomialtrend.py"/><source>Fits a polynomial by least squares to the samples that each block's search finds. The polynomial's value in the block is written as FIELD_trend. The trend does not pass exactly through the samples.

For one trend over the whole domain, give radii that include every sample. Also set both 'Most samples (0 = all)' and 'Most samples from one hole (0 = no cap)' to 0.

If a block's samples are not enough to determine the polynomial, the block gets the mean of those samples, and FIELD_trend_drift is 0.</source>
<translation>Ajusta un polinomio por mínimos cuadrados a las muestras que encuentra la búsqueda de cada bloque. El valor del polinomio en el bloque se escribe como FIELD_trend. La tendencia no pasa exactamente por las muestras.

Para una sola tendencia en todo el dominio, indique radios que abarquen todas las muestras. Ponga además en 0 'Máximo de muestras (0 = todas)' y 'Máximo de muestras por sondaje (0 = sin límite)'.

Si las muestras de un bloque no bastan para determinar el polinomio, el bloque recibe la media de esas muestras, y FIELD_trend_drift es 0.</translation></message>
<message><location filename="../algorithms/estimation/radialbasis.py"/><source>Radial function</source>
<translation>Función radial</translation></message>
<message><location filename="../algorithms/estimation/radialbasis.py"/><source>Multiquadric</source>
<translation>Multicuádrica</translation></message>
<message><location filename="../algorithms/estimation/radialbasis.py"/><source>Inverse multiquadric</source>
<translation>Multicuádrica inversa</translation></message>
<message><location filename="../algorithms/estimation/radialbasis.py"/><source>Multilog</source>
<translation>Multilogarítmica</translation></message>
<message><location filename="../algorithms/estimation/radialbasis.py"/><source>Cubic spline</source>
<translation>Spline cúbico</translation></message>
<message><location filename="../algorithms/estimation/radialbasis.py"/><source>Thin plate spline</source>
<translation>Spline de placa delgada</translation></message>
<message><location filename="../algorithms/estimation/radialbasis.py"/><source>Smoothing distance R</source>
<translation>Distancia de suavizamiento R</translation></message>
<message><location filename="../algorithms/estimation/radialbasis.py"/><source>If empty, it is 0. The inverse multiquadric and the multilog cannot use 0, and take the distance between neighbouring samples. A longer distance gives more extreme estimates.</source>
<translation>Si está vacía, es 0. La multicuádrica inversa y la multilogarítmica no admiten 0, y toman la distancia entre muestras vecinas. Una distancia mayor da estimaciones más extremas.</translation></message>
<message><location filename="../algorithms/estimation/radialbasis.py"/><source>Radial basis functions</source>
<translation>Funciones de base radial</translation></message>
<message><location filename="../algorithms/estimation/radialbasis.py"/><source>RBF blocks</source>
<translation>Bloques por RBF</translation></message>
<message><location filename="../algorithms/estimation/radialbasis.py"/><source>estimate, interpolate, RBF, spline, multiquadric, thin plate, implicit</source>
<translation>estimar, interpolar, RBF, spline, multicuádrica, placa delgada, implícito</translation></message>
<message><location filename="../algorithms/estimation/radialbasis.py"/><source>Passes a smooth function through the samples that each block's search finds, and writes the function's value as FIELD_rbf. It needs no variogram. Each radial function depends on h² + R². Here h is the distance, measured in the shape of the search ellipsoid, and R is the smoothing distance.

The method has no nugget effect, so it suits a smooth quantity, such as a thickness or a density. On erratic grades it can give large negative estimates. With the default search, the run then stops.

The splines have a linear drift. If a block's samples are not enough to determine the drift, the multiquadric is used for that block, and FIELD_rbf_drift is 0.</source>
<translation>Hace pasar una función suave por las muestras que encuentra la búsqueda de cada bloque, y escribe el valor de la función como FIELD_rbf. No necesita variograma. Cada función radial depende de h² + R². Aquí h es la distancia, medida según la forma del elipsoide de búsqueda, y R es la distancia de suavizamiento.

El método no tiene efecto pepita, así que sirve para una variable suave, como una potencia o una densidad. Con leyes erráticas puede dar grandes estimaciones negativas. Con la búsqueda por defecto, la ejecución se detiene en ese caso.

Los splines tienen una deriva lineal. Si las muestras de un bloque no bastan para determinar la deriva, en ese bloque se usa la multicuádrica, y FIELD_rbf_drift es 0.</translation></message>
<message><location filename="../algorithms/estimation/simplekriging.py"/><source>Weight field</source>
<translation>Campo de peso</translation></message>
<message><location filename="../algorithms/estimation/simplekriging.py"/><source>Declustering weights, for working out mean grades. If empty, each sample is weighted by the volume of drilled ground that is nearest to it.</source>
<translation>Pesos de desagrupamiento, para calcular las leyes medias. Si está vacío, cada muestra se pondera por el volumen de la zona perforada más cercano a ella.</translation></message>
<message><location filename="../algorithms/estimation/simplekriging.py"/><source>Mean</source>
<translation>Media</translation></message>
<message><location filename="../algorithms/estimation/simplekriging.py"/><source>If empty, each domain's declustered mean.</source>
<translation>Si se deja vacío, la media desagrupada de cada dominio.</translation></message>
<message><location filename="../algorithms/estimation/simplekriging.py"/><source>Local mean field of the samples</source>
<translation>Campo de media local de las muestras</translation></message>
<message><location filename="../algorithms/estimation/simplekriging.py"/><source>The mean grade that is expected at each sample. The blocks need such a field too.</source>
<translation>La ley media esperada en cada muestra. Los bloques también necesitan un campo así.</translation></message>
<message><location filename="../algorithms/estimation/simplekriging.py"/><source>Local mean field of the blocks</source>
<translation>Campo de media local de los bloques</translation></message>
<message><location filename="../algorithms/estimation/simplekriging.py"/><source>If empty, the blocks' field with the same name as the samples' field is used.</source>
<translation>Si se deja vacío, se usa el campo de los bloques que se llama igual que el de las muestras.</translation></message>
<message><location filename="../algorithms/estimation/simplekriging.py"/><source>Simple kriging</source>
<translation>Kriging simple</translation></message>
<message><location filename="../algorithms/estimation/simplekriging.py"/><source>estimate, interpolate, geostatistics, known mean, local means, SK</source>
<translation>estimar, interpolar, geoestadística, media conocida, medias locales, SK, KS</translation></message>
<message><location filename="../algorithms/estimation/simplekriging.py"/><source>Estimates each block by kriging with a known mean grade. Far from the samples, the estimate tends to that mean. Ordinary kriging would follow the nearest few samples there.

You can type the mean. By default it is the declustered mean of each domain, in which each sample is weighted by the drilled ground nearest to it. For a mean that changes from place to place, choose a field of local means that both the samples and the blocks have. Then give the variogram of the residuals, which are the grades minus the local means.

Each grade adds the estimate FIELD_sk, with the same diagnostic fields as ordinary kriging. The variogram must have a sill. If you give no variogram, one is fitted and written as an output.</source>
<translation>Estima cada bloque por kriging con una ley media conocida. Lejos de las muestras, la estimación tiende a esa media. El kriging ordinario seguiría allí a las pocas muestras más cercanas.

Puede escribir la media. Por defecto es la media desagrupada de cada dominio, en la que cada muestra se pondera por la zona perforada más cercana a ella. Para una media que cambia de un lugar a otro, elija un campo de medias locales que tengan tanto las muestras como los bloques. Indique entonces el variograma de los residuos, que son las leyes menos las medias locales.

Cada ley agrega la estimación FIELD_sk, con los mismos campos de diagnóstico que el kriging ordinario. El variograma debe tener meseta. Si no indica un variograma, se ajusta uno y se entrega como salida.</translation></message>
<message><location filename="../algorithms/estimation/simplekriging.py"/><source>Local means need their field of the samples, and no global mean.</source>
<translation>Las medias locales necesitan su campo en las muestras, y no admiten una media global.</translation></message>
<message><location filename="../algorithms/estimation/simplekriging.py"/><source>A given mean is that of one grade. Estimate one at a time.</source>
<translation>La media indicada corresponde a una sola ley. Estime una a la vez.</translation></message>
<message><location filename="../algorithms/estimation/universalkriging.py"/><source>Drift</source>
<translation>Deriva</translation></message>
<message><location filename="../algorithms/estimation/universalkriging.py"/><source>Linear, or only external if fields are chosen</source>
<translation>Lineal, o solo externa si se eligen campos</translation></message>
<message><location filename="../algorithms/estimation/universalkriging.py"/><source>Linear, and any external</source>
<translation>Lineal, más la externa si la hay</translation></message>
<message><location filename="../algorithms/estimation/universalkriging.py"/><source>Quadratic, and any external</source>
<translation>Cuadrática, más la externa si la hay</translation></message>
<message><location filename="../algorithms/estimation/universalkriging.py"/><source>How the mean grade changes with the coordinates. An external drift follows the drift fields that you choose.</source>
<translation>Cómo cambia la ley media con las coordenadas. Una deriva externa sigue los campos de deriva que usted elija.</translation></message>
<message><location filename="../algorithms/estimation/universalkriging.py"/><source>External drift fields of the samples</source>
<translation>Campos de deriva externa de las muestras</translation></message>
<message><location filename="../algorithms/estimation/universalkriging.py"/><source>Values that the grade rises or falls with, and that the blocks also have.</source>
<translation>Valores con los que la ley sube o baja, y que los bloques también tienen.</translation></message>
<message><location filename="../algorithms/estimation/universalkriging.py"/><source>External drift fields of the blocks</source>
<translation>Campos de deriva externa de los bloques</translation></message>
<message><location filename="../algorithms/estimation/universalkriging.py"/><source>Choose them in the same order as the samples' drift fields. If empty, the blocks' fields with the same names are used.</source>
<translation>Elíjalos en el mismo orden que los campos de deriva de las muestras. Si se deja vacío, se usan los campos de los bloques con los mismos nombres.</translation></message>
<message><location filename="../algorithms/estimation/universalkriging.py"/><source>Universal kriging</source>
<translation>Kriging universal</translation></message>
<message><location filename="../algorithms/estimation/universalkriging.py"/><source>estimate, interpolate, drift, trend, external drift, KED, UK</source>
<translation>estimar, interpolar, deriva, tendencia, deriva externa, KED, UK</translation></message>
<message><location filename="../algorithms/estimation/universalkriging.py"/><source>Kriges a grade whose mean changes from place to place. That change is called the drift. It can be a polynomial of the coordinates, or it can follow fields that both the samples and the blocks have (an external drift). Give the variogram of the residuals, which are the grades minus the drift. If you give no variogram, one is fitted to the residuals and written as an output.

Each grade adds the estimate FIELD_uk, with the same diagnostic fields as ordinary kriging. Some blocks have samples that cannot determine the drift, such as samples from only two holes. Such a block is kriged without the drift, and its FIELD_uk_drift is 0.

A drift needs more samples than ordinary kriging does.</source>
<translation>Estima por kriging una ley cuya media cambia de un lugar a otro. Ese cambio se llama deriva. Puede ser un polinomio de las coordenadas, o seguir campos que tienen tanto las muestras como los bloques (una deriva externa). Indique el variograma de los residuos, que son las leyes menos la deriva. Si no indica un variograma, se ajusta uno a los residuos y se entrega como salida.

Cada ley agrega la estimación FIELD_uk, con los mismos campos de diagnóstico que el kriging ordinario. Algunos bloques tienen muestras que no bastan para determinar la deriva, como las de solo dos sondajes. Un bloque así se estima sin la deriva, y su FIELD_uk_drift es 0.

Una deriva necesita más muestras que el kriging ordinario.</translation></message>
<message><location filename="../algorithms/estimation/universalkriging.py"/><source>'{name}' cannot be its own drift.</source>
<translation>'{name}' no puede ser su propia deriva.</translation></message>
<message><location filename="../algorithms/framework/algorithm.py"/><source>{place:02} {title}</source>
<translation>{place:02} {title}</translation></message>
<message><location filename="../algorithms/framework/algorithm.py"/><source>There is not enough memory. Write to a file, or work on a part at a time.</source>
<translation>No hay memoria suficiente. Guarde la salida en un archivo o trabaje por partes.</translation></message>
<message><location filename="../algorithms/framework/captured_layers.py"/><source>'{label}': the layer '{layer}' cannot be opened.</source>
<translation>'{label}': no se puede abrir la capa '{layer}'.</translation></message>
<message><location filename="../algorithms/framework/captured_layers.py"/><source>selected features only</source>
<translation>objetos seleccionados solamente</translation></message>
<message><location filename="../algorithms/framework/captured_layers.py"/><source>the first {count:,} rows</source>
<translation>las primeras {count:,} filas</translation></message>
<message><location filename="../algorithms/framework/destinations.py"/><source>'{output}' needs a destination.</source>
<translation>'{output}' necesita un destino.</translation></message>
<message><location filename="../algorithms/framework/destinations.py"/><source>'{output}' would replace the layer '{layer}', which has unsaved edits. Save or discard them, or choose another file.</source>
<translation>'{output}' reemplazaría la capa '{layer}', que tiene ediciones sin guardar. Guárdelas o descártelas, o elija otro archivo.</translation></message>
<message><location filename="../algorithms/framework/destinations.py"/><source>'{output}' cannot name a table with '|'. Give a file, or for a table in one: {form}</source>
<translation>'{output}' no puede nombrar una tabla con '|'. Indique un archivo o, para una tabla dentro de uno: {form}</translation></message>
<message><location filename="../algorithms/framework/destinations.py"/><source>'{output}' would overwrite '{other}', in {path}. Choose another file, or another table in it.</source>
<translation>'{output}' sobrescribiría '{other}', en {path}. Elija otro archivo, u otra tabla dentro de él.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>In the grade's own unit.</source>
<translation>En la misma unidad de la ley.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>In the grade's own unit, squared.</source>
<translation>En la unidad de la ley, al cuadrado.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>In the length unit of the coordinates.</source>
<translation>En la unidad de longitud de las coordenadas.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>In degrees.</source>
<translation>En grados.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>In t/m³, unless another unit is chosen.</source>
<translation>En t/m³, salvo que se elija otra unidad.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>A layer from 'Create block model', or from any later step.</source>
<translation>Una capa de 'Crear modelo de bloques' o de cualquier paso posterior.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>Hole, easting, northing, elevation and, if known, depth.</source>
<translation>Sondaje, este, norte, cota y, si se conoce, profundidad.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>Hole, from, to, and the assays or codes.</source>
<translation>Sondaje, desde, hasta y los ensayos o códigos.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>In any unit. Numbers may be stored as text.</source>
<translation>En cualquier unidad. Los números pueden estar guardados como texto.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>A share, from 0 to 1.</source>
<translation>Una proporción, de 0 a 1.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>From 0 to 100.</source>
<translation>De 0 a 100.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>The same seed gives the same result.</source>
<translation>La misma semilla da el mismo resultado.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>50 to 100 are enough for totals. A block's own quantiles need more.</source>
<translation>De 50 a 100 bastan para los totales. Los cuantiles de un bloque necesitan más.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>More samples give a smoother estimate, with less conditional bias.</source>
<translation>Más muestras dan una estimación más suave, con menos sesgo condicional.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>A block that has fewer goes on to the next pass. After the last pass, it has no estimate.</source>
<translation>Un bloque que tenga menos va a la pasada siguiente. Tras la última pasada, queda sin estimar.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>Stops a cluster of samples on one side of the block from filling the whole search.</source>
<translation>Evita que un grupo de muestras a un lado del bloque llene toda la búsqueda.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>2 is usual. A higher power gives more weight to the nearest samples.</source>
<translation>Lo habitual es 2. Una potencia mayor da más peso a las muestras más cercanas.</translation></message>
<message><location filename="../algorithms/framework/help_texts.py"/><source>Variance, slope, samples, holes, pass and distances, which 'Classify' uses.</source>
<translation>Varianza, pendiente, muestras, sondajes, pasada y distancias, que usa 'Clasificar'.</translation></message>
<message><location filename="../algorithms/framework/input_kinds.py"/><source>'{label}' needs a layer.</source>
<translation>'{label}' necesita una capa.</translation></message>
<message><location filename="../algorithms/framework/input_kinds.py"/><source>'{value}' is not a number.</source>
<translation>'{value}' no es un número.</translation></message>
<message><location filename="../algorithms/framework/input_kinds.py"/><source>'{label}' takes two cells in each row.</source>
<translation>'{label}' lleva dos celdas por fila.</translation></message>
<message><location filename="../algorithms/framework/input_kinds.py"/><source>'{label}' must be a date such as 2025-12-31.</source>
<translation>'{label}' debe ser una fecha como 2025-12-31.</translation></message>
<message><location filename="../algorithms/framework/input_kinds.py"/><source>'{text}' is not a CRS that QGIS knows.</source>
<translation>'{text}' no es un SRC que QGIS conozca.</translation></message>
<message><location filename="../algorithms/framework/input_kinds.py"/><source>'{label}' must be a whole number, not {value:g}.</source>
<translation>'{label}' debe ser un número entero, no {value:g}.</translation></message>
<message><location filename="../algorithms/framework/input_kinds.py"/><source>'{label}' must be a number, not '{value}'.</source>
<translation>'{label}' debe ser un número, no '{value}'.</translation></message>
<message><location filename="../algorithms/framework/inputs.py"/><source>'{label}' needs a value.</source>
<translation>'{label}' necesita un valor.</translation></message>
<message><location filename="../algorithms/framework/inputs.py"/><source>'{label}' takes one value for the whole run, not a field or a faulty expression.</source>
<translation>'{label}' admite un solo valor para toda la ejecución, no un campo ni una expresión con errores.</translation></message>
<message><location filename="../algorithms/framework/mesh_and_block_outputs.py"/><source>'{name}' describes the blocks, and is not a result.</source>
<translation>'{name}' describe los bloques, y no es un resultado.</translation></message>
<message><location filename="../algorithms/framework/output_kinds.py"/><source>HTML files (*.html)</source>
<translation>Archivos HTML (*.html)</translation></message>
<message><location filename="../algorithms/framework/outputs.py"/><source>In {count:,} cells, text that a spreadsheet would run as a formula starts with an apostrophe.</source>
<translation>En {count:,} celdas se antepuso un apóstrofo al texto que una hoja de cálculo ejecutaría como fórmula.</translation></message>
<message><location filename="../algorithms/framework/outputs.py"/><source>This format writes {path}, which exists. Choose that file to replace it.</source>
<translation>Este formato escribe {path}, que ya existe. Elija ese archivo para reemplazarlo.</translation></message>
<message><location filename="../algorithms/framework/run.py"/><source>Only part of the layer is used: {restriction}.</source>
<translation>Solo se usa parte de la capa: {restriction}.</translation></message>
<message><location filename="../algorithms/framework/run.py"/><source>{layer}: It already has {names}, and nothing is overwritten. Give a new suffix for the results, under the advanced parameters.</source>
<translation>{layer}: Ya tiene {names}, y nada se sobrescribe. Indique un sufijo nuevo para los resultados, en los parámetros avanzados.</translation></message>
<message><location filename="../algorithms/framework/usual_parameters.py"/><source>Blocks</source>
<translation>Bloques</translation></message>
<message><location filename="../algorithms/framework/usual_parameters.py"/><source>CRS</source>
<translation>SRC</translation></message>
<message><location filename="../algorithms/framework/usual_parameters.py"/><source>A projected CRS. Leave it empty for a local mine grid.</source>
<translation>Un SRC proyectado. Déjelo vacío si usa coordenadas locales de mina.</translation></message>
<message><location filename="../algorithms/framework/usual_parameters.py"/><source>Suffix for the new fields</source>
<translation>Sufijo de los campos nuevos</translation></message>
<message><location filename="../algorithms/framework/usual_parameters.py"/><source>It is added to the names of the new fields, so that one layer can keep the results of several runs.</source>
<translation>Se agrega al nombre de los campos nuevos, para que una capa pueda guardar los resultados de varias ejecuciones.</translation></message>
<message><location filename="../algorithms/framework/usual_parameters.py"/><source>Result</source>
<translation>Resultado</translation></message>
<message><location filename="../algorithms/framework/usual_parameters.py"/><source>Report</source>
<translation>Informe</translation></message>
<message><location filename="../algorithms/geology/__init__.py"/><source>Geology</source>
<translation>Geología</translation></message>
<message><location filename="../algorithms/geology/anisotropyfromsurface.py"/><source>Blocks or samples</source>
<translation>Bloques o muestras</translation></message>
<message><location filename="../algorithms/geology/anisotropyfromsurface.py"/><source>Bearing of the major axis</source>
<translation>Dirección del eje mayor</translation></message>
<message><location filename="../algorithms/geology/anisotropyfromsurface.py"/><source>The direction of the major axis in plan, such as the bearing of a fold axis. If empty, the pitch is used.</source>
<translation>La dirección del eje mayor en planta, como la del eje de un pliegue. Si se deja vacío, se usa el pitch.</translation></message>
<message><location filename="../algorithms/geology/anisotropyfromsurface.py"/><source>Pitch of the major axis, in place of a bearing</source>
<translation>Pitch del eje mayor, en lugar de un rumbo</translation></message>
<message><location filename="../algorithms/geology/anisotropyfromsurface.py"/><source>The angle of the major axis within the surface: 0 is along strike, and 90 is down dip.</source>
<translation>El ángulo del eje mayor dentro de la superficie: 0 es según el rumbo, y 90 según el manteo.</translation></message>
<message><location filename="../algorithms/geology/anisotropyfromsurface.py"/><source>The dip and strike of the surface are averaged within this distance. Use it for a rough mesh.</source>
<translation>La inclinación y el rumbo de la superficie se promedian dentro de esta distancia. Úselo con una malla irregular.</translation></message>
<message><location filename="../algorithms/geology/anisotropyfromsurface.py"/><source>With local angles</source>
<translation>Con ángulos locales</translation></message>
<message><location filename="../algorithms/geology/anisotropyfromsurface.py"/><source>Surface or solid</source>
<translation>Superficie o sólido</translation></message>
<message><location filename="../algorithms/geology/anisotropyfromsurface.py"/><source>Anisotropy from a surface</source>
<translation>Anisotropía desde una superficie</translation></message>
<message><location filename="../algorithms/geology/anisotropyfromsurface.py"/><source>dynamic anisotropy, LVA, fold, structural trend, variable orientation</source>
<translation>anisotropía dinámica, LVA, pliegue, tendencia estructural, orientación variable</translation></message>
<message><location filename="../algorithms/geology/anisotropyfromsurface.py"/><source>Gives each block or sample the angles of the nearest part of a surface, such as a folded contact or the walls of a vein. The surface may be upright or overturned.

The minor axis is perpendicular to the surface, and the major axis lies in the surface. The major axis runs along strike, unless you give a pitch or a bearing. Give a bearing if any part of the surface is level, as at the hinge of a fold, because a level surface has no strike.

The new fields da_azimuth, da_dip and da_rake hold the angles, in the convention of GSLIB. Choose them as the local angle fields of any estimator. The field da_distance holds the distance to the surface.</source>
<translation>Asigna a cada bloque o muestra los ángulos de la parte más cercana de una superficie, como un contacto plegado o las cajas de una veta. La superficie puede ser vertical o estar invertida.

El eje menor es perpendicular a la superficie, y el eje mayor está contenido en ella. El eje mayor sigue el rumbo, salvo que indique un pitch o una dirección. Indique una dirección si alguna parte de la superficie es horizontal, como en la charnela de un pliegue, porque una superficie horizontal no tiene rumbo.

Los campos nuevos da_azimuth, da_dip y da_rake guardan los ángulos, en la convención de GSLIB. Elíjalos como campos de ángulos locales en cualquier estimador. El campo da_distance guarda la distancia a la superficie.</translation></message>
<message><location filename="../algorithms/geology/anisotropyfromsurface.py"/><source>There is a bearing, so the pitch is not used.</source>
<translation>Se indicó una dirección, por lo que no se usa el pitch.</translation></message>
<message><location filename="../algorithms/geology/anisotropyfromsurface.py"/><source>{layer}: It is {distance:,.0f} from the nearest block or sample. Check the CRS, and that easting and northing are not swapped.</source>
<translation>{layer}: Está a {distance:,.0f} del bloque o la muestra más cercana. Revise el SRC y que el este y el norte no estén intercambiados.</translation></message>
<message><location filename="../algorithms/geology/checkdomains.py"/><source>Domain field of the samples</source>
<translation>Campo de dominio de las muestras</translation></message>
<message><location filename="../algorithms/geology/checkdomains.py"/><source>Domain field of the blocks</source>
<translation>Campo de dominio de los bloques</translation></message>
<message><location filename="../algorithms/geology/checkdomains.py"/><source>Domain volumes</source>
<translation>Volúmenes de dominios</translation></message>
<message><location filename="../algorithms/geology/checkdomains.py"/><source>Check domain volumes</source>
<translation>Revisar volúmenes de dominios</translation></message>
<message><location filename="../algorithms/geology/checkdomains.py"/><source>wireframe, volume bias, nearest neighbour, validate domain</source>
<translation>wireframe, sesgo de volumen, vecino más cercano, validar dominio</translation></message>
<message><location filename="../algorithms/geology/checkdomains.py"/><source>Checks whether each domain of a block model is too large or too small. It compares the domain's volume with the volume of the blocks whose nearest sample is in that domain. In drilled ground that second volume is unbiased, so a large difference shows a solid that was drawn too thick or too thin.

Give the whole model and all the samples, including the waste. A block with no sample inside the search counts in neither volume, and is reported in the column unsupported. By default the search reaches a little over half way to the next hole.</source>
<translation>Revisa si cada dominio de un modelo de bloques es demasiado grande o demasiado pequeño. Compara el volumen del dominio con el volumen de los bloques cuya muestra más cercana está en ese dominio. En la zona perforada ese segundo volumen es insesgado, así que una gran diferencia revela un sólido dibujado demasiado grueso o demasiado delgado.

Indique el modelo completo y todas las muestras, incluido el estéril. Un bloque sin muestras dentro de la búsqueda no cuenta en ninguno de los dos volúmenes, y se informa en la columna unsupported. Por defecto la búsqueda llega un poco más allá de la mitad del camino al sondaje siguiente.</translation></message>
<message><location filename="../algorithms/geology/geologicalmodel.py"/><source>Contact surfaces</source>
<translation>Superficies de contacto</translation></message>
<message><location filename="../algorithms/geology/geologicalmodel.py"/><source>Table of units</source>
<translation>Tabla de unidades</translation></message>
<message><location filename="../algorithms/geology/geologicalmodel.py"/><source>Intercepts missed</source>
<translation>Interceptos no respetados</translation></message>
<message><location filename="../algorithms/geology/geologicalmodel.py"/><source>Conflicts</source>
<translation>Conflictos</translation></message>
<message><location filename="../algorithms/geology/geologicalmodel.py"/><source>Volume of the model (m³)</source>
<translation>Volumen del modelo (m³)</translation></message>
<message><location filename="../algorithms/geology/geologicalmodel.py"/><source>Logged length in its own solid (%)</source>
<translation>Largo mapeado dentro de su propio sólido (%)</translation></message>
<message><location filename="../algorithms/geology/geologicalmodel.py"/><source>Left-out length that the model gets right (%)</source>
<translation>Largo excluido que el modelo acierta (%)</translation></message>
<message><location filename="../algorithms/geology/geologicalmodel.py"/><source>Left-out length that the nearest log gets right (%)</source>
<translation>Largo excluido que el mapeo más cercano acierta (%)</translation></message>
<message><location filename="../algorithms/geology/geologicalmodel.py"/><source>Left-out length that the commonest code gets right (%)</source>
<translation>Largo excluido que el código más común acierta (%)</translation></message>
<message><location filename="../algorithms/geology/geologicalmodel.py"/><source>Conflicts found</source>
<translation>Conflictos encontrados</translation></message>
<message><location filename="../algorithms/geology/geologicalmodel.py"/><source>Geological model</source>
<translation>Modelo geológico</translation></message>
<message><location filename="../algorithms/geology/geologicalmodel.py"/><source>implicit, lithology, wireframe, domain, stratigraphy, intrusion, fault</source>
<translation>implícito, litología, wireframe, dominio, estratigrafía, intrusión, falla</translation></message>
<message><location filename="../algorithms/geology/geologicalmodel.py"/><source>Builds a named solid for each code of a log. The solids fill the ground near the holes with no gap and no overlap. They stop at the topography, or else at a surface through the collars.

List the units from the youngest to the oldest. A deposit lies on the older units, an erosion cuts them, an intrusion has any shape, and a vein lies between two walls. The oldest unit takes all that is left. If you list no units, they are proposed from the logs. Check that table, edit it, and give it back in the next run.

The report has sections, and for each unit its volume, how much of its logged length its solid holds, and how well it is predicted in holes that are left out. Give the contact surfaces to 'Anisotropy from a surface' to make an estimate follow the geology.</source>
<translation>Construye un sólido con nombre para cada código de un mapeo. Los sólidos llenan el terreno cercano a los sondajes, sin huecos ni traslapes. Terminan en la topografía o, si no la hay, en una superficie que pasa por los collares.

Liste las unidades de la más joven a la más antigua. Un depósito yace sobre las unidades más antiguas, una erosión las corta, una intrusión tiene cualquier forma y una veta queda entre dos paredes. La unidad más antigua toma todo lo que queda. Si no lista unidades, se proponen a partir del mapeo. Revise esa tabla, edítela y entréguela en la próxima ejecución.

El informe tiene secciones y, para cada unidad, su volumen, cuánto de su largo mapeado contiene su sólido y qué tan bien se predice en sondajes excluidos. Entregue las superficies de contacto a 'Anisotropía desde una superficie' para que una estimación siga la geología.</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>Cutoff</source>
<translation>Ley de corte</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>A sample at or above this grade counts as ore.</source>
<translation>Una muestra con esta ley o más cuenta como mineral.</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>Least probability</source>
<translation>Probabilidad mínima</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>A block is inside the shell if its probability of ore is at least this, from 0 to 1. If empty, it is chosen so that the shell has the same volume as nearest neighbour gives.</source>
<translation>Un bloque queda dentro de la envolvente si su probabilidad de mineral es al menos esta, de 0 a 1. Si está vacío, se elige para que la envolvente tenga el mismo volumen que da el vecino más cercano.</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>Fewest blocks in a body or a cavity</source>
<translation>Mínimo de bloques en un cuerpo o una cavidad</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>A separate body of ore with fewer blocks than this is removed. A cavity with fewer blocks is filled.</source>
<translation>Un cuerpo aislado de mineral con menos bloques que este número se elimina. Una cavidad con menos bloques se rellena.</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>Name of the domain</source>
<translation>Nombre del dominio</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>Grade shell</source>
<translation>Envolvente de ley</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>Volume of the shell (m³)</source>
<translation>Volumen de la envolvente (m³)</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>Volume by nearest neighbour (m³)</source>
<translation>Volumen por vecino más cercano (m³)</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>indicator, isosurface, wireframe, mineralised envelope, domain, implicit</source>
<translation>indicador, isosuperficie, wireframe, envolvente mineralizada, dominio, implícito</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>Kriges the probability that the grade reaches a cutoff, and draws a closed solid where that probability is high enough. The samples get the domain ore or waste, ready for an estimate by domain. Blocks are optional. If you give them, they are coded too, and their size sets the detail of the shell, so use blocks no larger than half the thickness of the ore.

The shell stops at waste samples, at the edge of the drilled ground, and at the topography. With no topography it stops at a surface through the collars. Look at the result in section. To correct it, draw outlines or lines, and give them under the advanced parameters.

The variogram is that of the indicator, which is 1 for ore and 0 for waste. The log compares the volume of the shell with the volume of the blocks whose nearest sample is ore. By default the probability is chosen so that the two are equal.</source>
<translation>Estima por kriging la probabilidad de que la ley alcance una ley de corte, y traza un sólido cerrado donde esa probabilidad es suficiente. Las muestras reciben el dominio ore o waste, listas para una estimación por dominios. Los bloques son opcionales. Si los indica, también se codifican, y su tamaño fija el detalle de la envolvente, así que use bloques no mayores que la mitad del espesor del mineral.

La envolvente se detiene en las muestras de estéril, en el borde del terreno perforado y en la topografía. Sin topografía, se detiene en una superficie que pasa por los collares. Revise el resultado en sección. Para corregirlo, dibuje contornos o líneas e indíquelos en los parámetros avanzados.

El variograma es el del indicador, que vale 1 en el mineral y 0 en el estéril. El registro compara el volumen de la envolvente con el de los bloques cuya muestra más cercana es mineral. Por defecto, la probabilidad se elige para que ambos sean iguales.</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>Give a cutoff. At 0 everything is ore.</source>
<translation>Indique una ley de corte. Con 0 todo es mineral.</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>What is outside the shell is called waste. Give it another name.</source>
<translation>Lo que queda fuera de la envolvente se llama waste. Dé otro nombre al dominio.</translation></message>
<message><location filename="../algorithms/geology/gradeshell.py"/><source>{count:,} blocks are above the ground, and are left out.</source>
<translation>{count:,} bloques están sobre el terreno, y se excluyen.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Logged code</source>
<translation>Código mapeado</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Units, the youngest first</source>
<translation>Unidades, la más joven primero</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Code</source>
<translation>Código</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Kind</source>
<translation>Tipo</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>A row for each code or group. The kind is deposit, erosion, intrusion or vein. If empty, the units are proposed from the logs.</source>
<translation>Una fila por cada código o grupo. El tipo es depósito, erosión, intrusión o veta. Si está vacía, las unidades se proponen a partir del mapeo.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Table of units, in place of typed ones</source>
<translation>Tabla de unidades, en lugar de las escritas</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>The table of units from an earlier run, with the fields order, code and kind.</source>
<translation>La tabla de unidades de una ejecución anterior, con los campos order, code y kind.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Faults</source>
<translation>Fallas</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Surfaces that part the model into blocks. Each layer or name is one fault.</source>
<translation>Superficies que dividen el modelo en bloques. Cada capa o nombre es una falla.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Groups of codes</source>
<translation>Grupos de códigos</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Unit</source>
<translation>Unidad</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>A row for each code that is to be modelled as part of another unit.</source>
<translation>Una fila por cada código que se modelará como parte de otra unidad.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Codes to ignore</source>
<translation>Códigos a ignorar</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Put semicolons between them. Blank codes are always ignored. So are codes that say that the core is lost or not logged, unless they are among the units or the groups.</source>
<translation>Sepárelos con punto y coma. Los códigos en blanco siempre se ignoran. También los que indican testigo perdido o no mapeado, salvo que estén entre las unidades o los grupos.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Core that has no row</source>
<translation>Testigo que no tiene fila</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Is host rock if most core has no row, and otherwise unknown</source>
<translation>Es roca de caja si la mayor parte del testigo no tiene fila; si no, es desconocido</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Is unknown</source>
<translation>Es desconocido</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Is host rock</source>
<translation>Es roca de caja</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Is host rock, but a hole with no rows is unknown</source>
<translation>Es roca de caja, pero un sondaje sin filas es desconocido</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Some tables list only the mineralised core. All the rest is then host rock.</source>
<translation>Algunas tablas listan solo el testigo mineralizado. Todo el resto es entonces roca de caja.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Shortest interval to model</source>
<translation>Intervalo más corto a modelar</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>A shorter interval goes to its longer neighbour. If empty, that is done only to an interval within another unit that is under a quarter of the resolution, and not to a vein.</source>
<translation>Un intervalo más corto pasa a su vecino más largo. Si está vacío, eso se hace solo con un intervalo dentro de otra unidad que mida menos de un cuarto de la resolución, y no con una veta.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Greatest distance from the holes</source>
<translation>Distancia máxima a los sondajes</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>If empty, it is about the spacing of the holes.</source>
<translation>Si está vacía, es cercana al espaciamiento de los sondajes.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Resolution</source>
<translation>Resolución</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>The size of the cells on which the contacts are traced. Half the size takes about four times as long. If empty, it is chosen from the spacing of the holes and of the contacts.</source>
<translation>El tamaño de las celdas en que se trazan los contactos. La mitad del tamaño tarda unas cuatro veces más. Si está vacía, se elige según el espaciamiento de los sondajes y de los contactos.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Units that follow the topography</source>
<translation>Unidades que siguen la topografía</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Put semicolons between them. Most cover is found from the logs without this.</source>
<translation>Sepárelas con punto y coma. Casi toda cobertura se reconoce en el mapeo sin esto.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Units that the faults do not cut</source>
<translation>Unidades que las fallas no cortan</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Put semicolons between them. Faults never cut cover.</source>
<translation>Sepárelas con punto y coma. Las fallas nunca cortan la cobertura.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Anisotropy of units</source>
<translation>Anisotropía de las unidades</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Major</source>
<translation>Mayor</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Semi-major</source>
<translation>Semimayor</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Minor</source>
<translation>Menor</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Azimuth</source>
<translation>Azimut</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Dip</source>
<translation>Inclinación</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Rake</source>
<translation>Rake</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>A unit with a row here is built as a body of this shape. Only the ratios of the three axes count, and the angles are GSLIB's. For other units it is found from the logs.</source>
<translation>Una unidad con una fila aquí se construye como un cuerpo de esta forma. Solo cuentan las razones entre los tres ejes, y los ángulos son los de GSLIB. Para las demás unidades se obtiene del mapeo.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Surfaces that units follow</source>
<translation>Superficies que siguen las unidades</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Name each surface after a unit, in the field name or as its layer. That unit is built as a body that is stretched along the surface, however it bends.</source>
<translation>Dé a cada superficie el nombre de una unidad, en el campo name o en su capa. Esa unidad se construye como un cuerpo alargado a lo largo de la superficie, por mucho que se curve.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Stretch along those surfaces</source>
<translation>Alargamiento a lo largo de esas superficies</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>A unit goes on so many times as far along its surface as across it.</source>
<translation>Una unidad se extiende tantas veces más a lo largo de su superficie que a través de ella.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Groups of holes to leave out</source>
<translation>Grupos de sondajes a excluir</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Each group in turn is predicted from the other holes. With 0 there is no test.</source>
<translation>Cada grupo, por turno, se predice con los demás sondajes. Con 0 no hay prueba.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Write only these units</source>
<translation>Escribir solo estas unidades</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Put semicolons between them. All the units are still modelled and reported.</source>
<translation>Sepárelas con punto y coma. Todas las unidades se modelan y se informan de todos modos.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Write the solid of the host rock</source>
<translation>Escribir el sólido de la roca de caja</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>The host rock is the core that has no row, if that is taken as a unit.</source>
<translation>La roca de caja es el testigo que no tiene fila, si este se toma como una unidad.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Type the units or give a table of them, and not both.</source>
<translation>Escriba las unidades o entregue una tabla de ellas, pero no ambas cosas.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>Two units have the same number in the field order.</source>
<translation>Dos unidades tienen el mismo número en el campo order.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>These codes seem to mean lost or unlogged core, and are ignored: {names}.</source>
<translation>Estos códigos parecen indicar testigo perdido o no mapeado, y se ignoran: {names}.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>'{name}' has more than one anisotropy or surface to follow. Keep only one.</source>
<translation>'{name}' tiene más de una anisotropía o superficie que seguir. Deje solo una.</translation></message>
<message><location filename="../algorithms/geology/model_inputs.py"/><source>A row of anisotropy needs a unit, three axes and three angles. One has {cells}.</source>
<translation>Una fila de anisotropía necesita una unidad, tres ejes y tres ángulos. Una tiene {cells}.</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Grade, or logged code</source>
<translation>Ley, o código mapeado</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Or codes that are ore</source>
<translation>O códigos que son mineral</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>To pick by a logged code, list the codes here and give no cutoff. Put semicolons between them. A * stands for any letters.</source>
<translation>Para seleccionar por un código mapeado, escriba aquí los códigos y no dé ley de corte. Sepárelos con punto y coma. Un * representa cualquier grupo de letras.</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Each code is a vein of its own</source>
<translation>Cada código es una veta aparte</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Each intercept averages at least this grade.</source>
<translation>Cada intercepto promedia al menos esta ley.</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Least width</source>
<translation>Ancho mínimo</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>The shortest length that an intercept may have. It is measured down the hole, in the unit of the depths.</source>
<translation>El menor largo que puede tener un intercepto. Se mide a lo largo del sondaje, en la unidad de las profundidades.</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Longest run of internal waste</source>
<translation>Tramo máximo de estéril interno</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Down the hole, in the unit of its depths. If empty, it is the length of two ore samples of that hole, but at least 3 m and at most 20 ft.</source>
<translation>A lo largo del sondaje, en la unidad de sus profundidades. Si está vacío, es el largo de dos muestras de mineral de ese sondaje, pero al menos 3 m y como máximo 20 pies.</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>A narrow intercept may take wall rock to reach the width</source>
<translation>Un intercepto angosto puede incluir roca de caja para alcanzar el ancho</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Intercepts picked</source>
<translation>Interceptos seleccionados</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Intercepts between the walls, in a hole with several</source>
<translation>Interceptos entre las cajas, en un sondaje con varios</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>The one with most metal</source>
<translation>El de más metal</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>All of them</source>
<translation>Todos</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>That of the upper of two veins</source>
<translation>El de la superior de dos vetas</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>That of the lower of two veins</source>
<translation>El de la inferior de dos vetas</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>The one with most metal, but stop if the others hold much</source>
<translation>El de más metal, pero detenerse si los demás contienen mucho</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Each of them, as a vein or a limb of its own</source>
<translation>Cada uno, como una veta o un flanco aparte</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>This chooses which of a hole's intercepts lie between a hanging-wall point and a footwall point. When you pick by codes, the default takes each of them.</source>
<translation>Elige cuáles interceptos de un sondaje quedan entre un punto de caja techo y uno de caja piso. Al seleccionar por códigos, por defecto se toma cada uno.</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Pick intercepts</source>
<translation>Seleccionar interceptos</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>significant intersections, economic compositing, dilution, ore, waste</source>
<translation>intersecciones significativas, compositación económica, dilución, mineral, estéril</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Divides each hole into intercepts of ore, and waste. An intercept must reach the cutoff on average, and be at least as long as the least width. It may include stretches of internal waste, by default up to about 3 m long. If several sets of intercepts meet these rules, the set with the most ore is taken. All lengths are measured down the hole. A hole with no assays is left out. You can instead pick the core by its logged codes.

The result is a table of intervals, drawn as 3D lines. Give it to 'Composite drillholes' as the table of domains, and choose its field domain. In each hole, the intercept with the most metal has rank 1.

It also writes hanging-wall points and footwall points, for 'Vein solid'. Each point has the number of its lens. Where a barren hole passes through a lens, both layers get a pinch-out point.</source>
<translation>Divide cada sondaje en interceptos de mineral y estéril. Un intercepto debe alcanzar en promedio la ley de corte, y medir al menos el ancho mínimo. Puede incluir tramos de estéril interno, por defecto de hasta unos 3 m. Si varios conjuntos de interceptos cumplen estas reglas, se toma el conjunto con más mineral. Todos los largos se miden a lo largo del sondaje. Los sondajes sin ensayos se excluyen. También puede seleccionar el testigo por sus códigos mapeados.

El resultado es una tabla de intervalos, dibujada como líneas 3D. Úsela en 'Compositar sondajes' como tabla de dominios, y elija su campo domain. En cada sondaje, el intercepto con más metal tiene rank 1.

También escribe puntos de caja techo y de caja piso, para 'Sólido de veta'. Cada punto lleva el número de su lente. Donde un sondaje estéril atraviesa un lente, ambas capas reciben un punto de acuñamiento.</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Intercepts</source>
<translation>Interceptos</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Give a cutoff or the codes that are ore, and not both.</source>
<translation>Dé una ley de corte o los códigos que son mineral, pero no ambos.</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>'{name}' is a column of the results, and cannot be a grade.</source>
<translation>'{name}' es una columna de los resultados y no puede ser una ley.</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>Internal waste is bridged up to two samples, but from 3 m to 20 ft.</source>
<translation>Se incluye estéril interno de hasta dos muestras, pero entre 3 m y 20 pies.</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>For that, the depths are taken as metres, since no unit is stated.</source>
<translation>Para ello, las profundidades se toman en metros, porque no se indica la unidad.</translation></message>
<message><location filename="../algorithms/geology/pickintercepts.py"/><source>The walls are not written. {problem}</source>
<translation>No se escriben las cajas. {problem}</translation></message>
<message><location filename="../algorithms/geology/shell_site.py"/><source>Blocks to code. If empty, the shell is drawn on cells of its own.</source>
<translation>Bloques que se codifican. Si se deja vacío, la envolvente se traza en celdas propias.</translation></message>
<message><location filename="../algorithms/geology/shell_site.py"/><source>With no blocks, the size of the cells on which the shell is drawn. If empty, it is chosen from the spacing of the holes and the thickness of the ore.</source>
<translation>Sin bloques, el tamaño de las celdas en que se traza la envolvente. Si se deja vacío, se elige según el espaciamiento de los sondajes y el espesor del mineral.</translation></message>
<message><location filename="../algorithms/geology/shell_site.py"/><source>Local angles are fields of the blocks, so give the blocks too.</source>
<translation>Los ángulos locales son campos de los bloques, así que indique también los bloques.</translation></message>
<message><location filename="../algorithms/geology/shell_site.py"/><source>The blocks set the shell's resolution. Give blocks or a resolution.</source>
<translation>Los bloques fijan la resolución de la envolvente. Indique bloques o una resolución.</translation></message>
<message><location filename="../algorithms/geology/shell_site.py"/><source>{layer}: A grade shell takes at most {limit:,} blocks. Use larger ones, or make only those near the samples.</source>
<translation>{layer}: Una envolvente de ley admite como máximo {limit:,} bloques. Use bloques más grandes, o cree solo los cercanos a las muestras.</translation></message>
<message><location filename="../algorithms/geology/shell_site.py"/><source>The topography is over none of the samples. Check the CRS of both.</source>
<translation>La topografía no cubre ninguna muestra. Revise el SRC de ambas capas.</translation></message>
<message><location filename="../algorithms/geology/shell_site.py"/><source>The topography does not cover all the holes. Its edge is carried on.</source>
<translation>La topografía no cubre todos los sondajes. Su borde se prolonga.</translation></message>
<message><location filename="../algorithms/geology/shell_site.py"/><source>Something is drawn with the name '{drawn}'. For a grade shell, name it '{name}' or 'waste', or leave the name empty.</source>
<translation>Hay un dibujo con el nombre '{drawn}'. Para una envolvente de leyes, llámelo '{name}' o 'waste', o deje el nombre vacío.</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>Outlines</source>
<translation>Contornos</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>Polygons or closed lines. The field name tells the body. In plan they need a Z, or a field elevation or bench.</source>
<translation>Polígonos o líneas cerradas. El campo name indica el cuerpo. En planta necesitan una Z, o un campo elevation o bench.</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>Extend past the last section by</source>
<translation>Extender más allá de la última sección</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>If empty, half the distance to the section before it.</source>
<translation>Si se deja vacío, la mitad de la distancia a la sección anterior.</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>Width at the ends (% of the last outline)</source>
<translation>Ancho en los extremos (% del último contorno)</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>At 100 an end is as wide as its outline. At 0 it narrows to a point.</source>
<translation>Con 100 un extremo es tan ancho como su contorno. Con 0 se estrecha hasta un punto.</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>Join sections up to this far apart</source>
<translation>Unir secciones separadas hasta</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>If empty, all are joined, but a gap of over three usual spacings stops the run.</source>
<translation>Si se deja vacío, se unen todas, pero un vacío de más de tres espaciamientos habituales detiene la ejecución.</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>Solids</source>
<translation>Sólidos</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>Volume, in the coordinates' units</source>
<translation>Volumen, en las unidades de las coordenadas</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>Solid from outlines</source>
<translation>Sólido a partir de contornos</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>wireframe, sections, benches, polygons, strings, loft, tie lines, digitise</source>
<translation>wireframe, secciones, bancos, polígonos, strings, líneas de amarre, digitalizar</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>Joins outlines that are drawn on benches or sections into a closed solid for each name. Any solid parameter takes the result.

The sections need not be parallel or evenly spaced. A body may branch, and may have holes. An outline with no match on the next section ends half way to it. Past the first and last sections, the solid follows its plunge for half the spacing.

Where solids of different names overlap, each keeps the shared rock, and the log warns.</source>
<translation>Une los contornos dibujados en bancos o secciones en un sólido cerrado para cada nombre. Cualquier parámetro de sólido acepta el resultado.

Las secciones no necesitan ser paralelas ni equidistantes. Un cuerpo puede ramificarse y tener huecos. Un contorno sin pareja en la sección siguiente termina a medio camino de ella. Más allá de la primera y la última sección, el sólido sigue su buzamiento por la mitad del espaciamiento.

Donde se superponen sólidos de distinto nombre, cada uno conserva la roca compartida, y el registro lo advierte.</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>Choose a layer of outlines.</source>
<translation>Elija una capa de contornos.</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>What is drawn at {place} has no name, and the rest has. Name it or delete it.</source>
<translation>Lo dibujado en {place} no tiene nombre, y el resto sí. Nómbrelo o elimínelo.</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>solid</source>
<translation>sólido</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>The solids overlap, by a volume of {volume:,.1f}.</source>
<translation>Los sólidos se superponen en un volumen de {volume:,.1f}.</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>What starts at {place} is not a closed outline. Close it or filter it out. Open lines and points can steer 'Geological model'.</source>
<translation>Lo que comienza en {place} no es un contorno cerrado. Ciérrelo o exclúyalo con un filtro. Las líneas abiertas y los puntos pueden guiar 'Modelo geológico'.</translation></message>
<message><location filename="../algorithms/geology/solidfromoutlines.py"/><source>It is a closed solid, of volume {volume:,.3f}.</source>
<translation>Es un sólido cerrado, de volumen {volume:,.3f}.</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>Margin beyond the outer points</source>
<translation>Margen más allá de los puntos exteriores</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>In the length unit of the points. If empty, the margin is half the spacing of the points.</source>
<translation>En la unidad de longitud de los puntos. Si se deja vacío, el margen es la mitad del espaciamiento de los puntos.</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>Greatest distance from a point</source>
<translation>Distancia máxima a un punto</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>The vein is cut away where it is further than this from every point, measured in its plane. If empty, there is no limit.</source>
<translation>La veta se recorta donde queda más lejos que esto de todo punto, medido en su plano. Si está vacío, no hay límite.</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>Least thickness</source>
<translation>Potencia mínima</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>Where the walls would be closer than this, both move apart. If empty, it is a twentieth of the median thickness.</source>
<translation>Donde las cajas quedarían más cerca que esto, ambas se separan. Si está vacío, es un veinteavo de la mediana de la potencia.</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>Size of the triangles</source>
<translation>Tamaño de los triángulos</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>If empty, a quarter of the points' spacing.</source>
<translation>Si se deja vacío, un cuarto del espaciamiento de los puntos.</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>The points are of one sheet</source>
<translation>Los puntos son de un solo cuerpo tabular</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>If this is ticked, all the points make one lens, however far apart or folded they are.</source>
<translation>Si se marca, todos los puntos forman un solo lente, por muy separados o plegados que estén.</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>Stop half way to barren holes</source>
<translation>Terminar a medio camino de los sondajes estériles</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>Reference surface</source>
<translation>Superficie de referencia</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>An open surface that has the shape of the fold, for the walls to follow. If empty, the shape is found from the intercepts.</source>
<translation>Una superficie abierta con la forma del pliegue, para que las cajas la sigan. Si se deja vacío, la forma se obtiene de los interceptos.</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>Vein solid</source>
<translation>Sólido de veta</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>Volume, in the points' unit cubed</source>
<translation>Volumen, en la unidad de los puntos al cubo</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>Lenses built</source>
<translation>Lentes construidos</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>wireframe, hanging wall, footwall, seam, lens, tabular, implicit</source>
<translation>wireframe, caja techo, caja piso, manto, lente, tabular, implícito</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>Builds a closed solid between a hanging wall and a footwall. Each wall passes through a layer of points. 'Pick intercepts' makes those points, and you can edit them or add more. The two points of each intercept form a pair, and the pairs are sorted into lenses. A lens may have any dip, and may be folded. Lines and outlines that you draw on its walls also shape it.

The solid extends past the outer points by a margin, and ends half way to each barren hole that crosses the lens. To continue the vein through a barren hole, delete that hole's pinch-out points.

Next, code the blocks and the samples with the solid, and run 'Check domain volumes'.</source>
<translation>Construye un sólido cerrado entre una caja techo y una caja piso. Cada caja pasa por una capa de puntos. 'Seleccionar interceptos' genera esos puntos, y usted puede editarlos o agregar más. Los dos puntos de cada intercepto forman un par, y los pares se separan en lentes. Un lente puede tener cualquier manteo, y puede estar plegado. Las líneas y los contornos que dibuje sobre sus cajas también le dan forma.

El sólido se extiende un margen más allá de los puntos exteriores, y termina a medio camino de cada sondaje estéril que cruza el lente. Para que la veta continúe a través de un sondaje estéril, borre los puntos de acuñamiento de ese sondaje.

Luego codifique los bloques y las muestras con el sólido, y ejecute 'Revisar volúmenes de dominios'.</translation></message>
<message><location filename="../algorithms/geology/veinsolid.py"/><source>Its volume is {volume:,.1f}.</source>
<translation>Su volumen es {volume:,.1f}.</translation></message>
<message><location filename="../algorithms/import_export/__init__.py"/><source>Import and export</source>
<translation>Importar y exportar</translation></message>
<message><location filename="../algorithms/import_export/exportblockmodel.py"/><source>Fields to write</source>
<translation>Campos por escribir</translation></message>
<message><location filename="../algorithms/import_export/exportblockmodel.py"/><source>If empty, all.</source>
<translation>Si se deja vacío, todos.</translation></message>
<message><location filename="../algorithms/import_export/exportblockmodel.py"/><source>Format</source>
<translation>Formato</translation></message>
<message><location filename="../algorithms/import_export/exportblockmodel.py"/><source>The file is given the extension of this format.</source>
<translation>El archivo recibe la extensión de este formato.</translation></message>
<message><location filename="../algorithms/import_export/exportblockmodel.py"/><source>Exported model</source>
<translation>Modelo exportado</translation></message>
<message><location filename="../algorithms/import_export/exportblockmodel.py"/><source>Export block model</source>
<translation>Exportar modelo de bloques</translation></message>
<message><location filename="../algorithms/import_export/exportblockmodel.py"/><source>Datamine, Vulcan, Leapfrog, Surpac, GSLIB, OMF, VTK, ParaView, GeoTIFF</source>
<translation>Datamine, Vulcan, Leapfrog, Surpac, GSLIB, OMF, VTK, ParaView, GeoTIFF</translation></message>
<message><location filename="../algorithms/import_export/exportblockmodel.py"/><source>Writes a block model as a CSV for Datamine, Vulcan, Leapfrog or Surpac, as a GSLIB grid, OMF 1, VTK, or a GeoTIFF for each bench. 'Import block model' reads them all back.

GSLIB, OMF and GeoTIFF hold a full regular grid, so reblock a sub-blocked model first. In those formats, the field in_model is 1 for the cells that are blocks of your model. If a format can hold only numbers, text is turned into the codes 1, 2, 3 and so on. The field's name then lists what each code means.

The CSV layouts follow their makers' descriptions, and have not been tried in those programs. Compare a total after importing.</source>
<translation>Escribe un modelo de bloques como CSV para Datamine, Vulcan, Leapfrog o Surpac, como grilla GSLIB, OMF 1, VTK o un GeoTIFF por banco. 'Importar modelo de bloques' los vuelve a leer todos.

GSLIB, OMF y GeoTIFF guardan una grilla regular completa, así que rebloquee antes un modelo con sub-bloques. En esos formatos, el campo in_model vale 1 en las celdas que son bloques de su modelo. Si un formato solo admite números, el texto se convierte en los códigos 1, 2, 3, etc. El nombre del campo indica entonces qué significa cada código.

Los formatos CSV siguen las descripciones de sus fabricantes, y no se han probado en esos programas. Compare un total después de importar.</translation></message>
<message><location filename="../algorithms/import_export/exportblockmodel.py"/><source>{count:,} files, each named after its bench, from {first}.</source>
<translation>{count:,} archivos, cada uno con el nombre de su banco, a partir de {first}.</translation></message>
<message><location filename="../algorithms/import_export/exportmesh.py"/><source>Mesh file</source>
<translation>Archivo de malla</translation></message>
<message><location filename="../algorithms/import_export/exportmesh.py"/><source>Triangles written</source>
<translation>Triángulos escritos</translation></message>
<message><location filename="../algorithms/import_export/exportmesh.py"/><source>Export mesh</source>
<translation>Exportar malla</translation></message>
<message><location filename="../algorithms/import_export/exportmesh.py"/><source>wireframe, triangulation, solid, surface, DXF, OBJ, PLY, CAD</source>
<translation>wireframe, triangulación, sólido, superficie, DXF, OBJ, PLY, CAD</translation></message>
<message><location filename="../algorithms/import_export/exportmesh.py"/><source>Writes a surface or a solid as DXF, OBJ or PLY. The extension of the file chooses the format. Coordinates are not rounded, and stay in the CRS of the layer.

A DXF file holds 3DFACEs, which every mining program reads, and has one layer for each named solid or surface. An OBJ file has one object for each name. A PLY file is binary, and keeps no names.</source>
<translation>Escribe una superficie o un sólido como DXF, OBJ o PLY. La extensión del archivo decide el formato. Las coordenadas no se redondean, y quedan en el SRC de la capa.

Un archivo DXF contiene 3DFACE, que leen todos los programas mineros, y tiene una capa por cada sólido o superficie con nombre. Un archivo OBJ tiene un objeto por cada nombre. Un archivo PLY es binario, y no guarda nombres.</translation></message>
<message><location filename="../algorithms/import_export/exportmesh.py"/><source>The file's name must end in one of: {known}.</source>
<translation>El nombre del archivo debe terminar en una de estas extensiones: {known}.</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Block model file</source>
<translation>Archivo del modelo de bloques</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Block models ({patterns});;All files (*.*)</source>
<translation>Modelos de bloques ({patterns});;Todos los archivos (*.*)</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Layer of block centres, in place of a file</source>
<translation>Capa de centros de bloques, en lugar de un archivo</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>If empty, it is found from the file.</source>
<translation>Si se deja vacío, se deduce del archivo.</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Sheet, or OMF element</source>
<translation>Hoja o elemento OMF</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>The name of the sheet or element to read, if the file has several.</source>
<translation>El nombre de la hoja o del elemento que se lee, si el archivo tiene varios.</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>In the OMF file X runs fastest</source>
<translation>En el archivo OMF, X varía más rápido</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Programs list the blocks of an OMF file in different orders. Tick it if the grades come out in stripes.</source>
<translation>Los programas ordenan de distinta manera los bloques de un archivo OMF. Márquelo si las leyes aparecen en bandas.</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Volume (m³)</source>
<translation>Volumen (m³)</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>The coordinates are corners, not centres</source>
<translation>Las coordenadas son esquinas, no centros</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Tick it if the file gives the lowest X, Y and Z of each block. If the grid is rotated, also give its azimuth.</source>
<translation>Márquelo si el archivo da la menor X, Y y Z de cada bloque. Si la grilla está rotada, indique también su azimut.</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Column of the part of each block that counts</source>
<translation>Columna de la parte de cada bloque que cuenta</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Its values run from 0 to 1, or from 0 to 100. If empty, the column is recognised by its name. To count whole blocks, type a dash (-).</source>
<translation>Sus valores van de 0 a 1, o de 0 a 100. Si se deja vacío, la columna se reconoce por su nombre. Para contar bloques enteros, escriba un guion (-).</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Size of the blocks or parents, {axis}</source>
<translation>Tamaño de los bloques o bloques padre, {axis}</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Origin, {axis}</source>
<translation>Origen, {axis}</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Blocks along {axis}, for a GSLIB grid</source>
<translation>Bloques en {axis}, para una grilla GSLIB</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Column of the centre's {axis}</source>
<translation>Columna de la coordenada {axis} del centro</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Column of the size along {axis}</source>
<translation>Columna del tamaño en {axis}</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Import block model</source>
<translation>Importar modelo de bloques</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Datamine, Vulcan, Leapfrog, Surpac, GSLIB, OMF, CSV, centroids, points</source>
<translation>Datamine, Vulcan, Leapfrog, Surpac, GSLIB, OMF, CSV, centroides, puntos</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Reads a block model from a CSV as Datamine, Vulcan, Leapfrog or Surpac write it, from plain centres, a GSLIB grid, OMF 1, or any point layer.

If the file does not state the block size, the azimuth or the parent blocks, they are worked out from the centres. The model may have gaps, be rotated or have sub-blocks. Sub-blocks must have their sizes in the file. Check the grid and the total volume, which the log gives.

Codes such as -99 become NULL. A column of partial blocks, such as PROPORTION, becomes the fraction of each block that counts. A GSLIB grid that does not state its layout needs the size, the origin and the counts.</source>
<translation>Lee un modelo de bloques desde un CSV tal como lo escriben Datamine, Vulcan, Leapfrog o Surpac, desde una simple lista de centros, una grilla GSLIB, OMF 1 o cualquier capa de puntos.

Si el archivo no indica el tamaño de bloque, el azimut o los bloques padre, se deducen de los centros. El modelo puede tener huecos, estar rotado o tener sub-bloques. Los sub-bloques deben traer sus tamaños en el archivo. Revise la grilla y el volumen total, que figuran en el registro.

Los códigos como -99 pasan a NULL. Una columna de bloques parciales, como PROPORTION, pasa a ser la fracción de cada bloque que cuenta. Una grilla GSLIB que no indica su geometría necesita el tamaño, el origen y el número de bloques.</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>It has no rows.</source>
<translation>No tiene filas.</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>The blocks fill {volume:,.1f} m³.</source>
<translation>Los bloques ocupan {volume:,.1f} m³.</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>Choose a file or a layer, and not both.</source>
<translation>Elija un archivo o una capa, pero no ambos.</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>A grid does not stay regular in another CRS. Leave the CRS empty.</source>
<translation>Una grilla deja de ser regular en otro SRC. Deje el SRC vacío.</translation></message>
<message><location filename="../algorithms/import_export/importblockmodel.py"/><source>This is a program's own binary file. Export the model from it as a CSV.</source>
<translation>Este es un archivo binario propio de un programa. Exporte el modelo como CSV desde ese programa.</translation></message>
<message><location filename="../algorithms/import_export/importdrillholes.py"/><source>Import drillholes</source>
<translation>Importar sondajes</translation></message>
<message><location filename="../algorithms/import_export/importdrillholes.py"/><source>collar, survey, assay, CSV, Excel, xlsx, GeoEAS, database, load</source>
<translation>collar, desviación, ensayo, CSV, Excel, xlsx, GeoEAS, base de datos, cargar</translation></message>
<message><location filename="../algorithms/import_export/importdrillholes.py"/><source>Reads collars, surveys and intervals from CSV, text, GeoEAS or Excel files into clean tables. It copes with any usual separator or encoding, decimal commas, a title above the headings and a row of units under them.

If all your tables are in one workbook, choose it as both the collars and the intervals. Its sheets, including the surveys, are found by their names or their columns. You can also read up to three more interval tables, such as lithology, from other sheets or other files.

If the assays have one row for each element, each element becomes a field. If a column gives the unit of each assay, the grade is converted to one unit. The Australian MRT template is read with its units.

Grades become numbers: &lt;0.01 is half the limit, and -99 or NS is NULL. Other negative grades stay as they are, for later steps to read as detection limits or codes. No row is dropped or mended. The problems table lists what later steps will have to deal with.</source>
<translation>Lee collares, desviaciones e intervalos desde archivos CSV, de texto, GeoEAS o Excel y los deja en tablas limpias. Admite cualquier separador o codificación habitual, comas decimales, un título sobre los encabezados y una fila de unidades bajo ellos.

Si todas sus tablas están en un solo libro, indíquelo tanto en los collares como en los intervalos. Sus hojas, incluida la de desviaciones, se reconocen por su nombre o sus columnas. También puede leer hasta tres tablas de intervalos más, como la litología, de otras hojas o de otros archivos.

Si los ensayos tienen una fila por elemento, cada elemento pasa a ser un campo. Si una columna da la unidad de cada ensayo, la ley se convierte a una sola unidad. La plantilla australiana MRT se lee con sus unidades.

Las leyes pasan a números: &lt;0.01 es la mitad del límite, y -99 o NS es NULL. Las demás leyes negativas quedan como están, para que los pasos siguientes las lean como límites de detección o códigos. No se elimina ni se corrige ninguna fila. La tabla de problemas indica lo que tendrán que resolver los pasos siguientes.</translation></message>
<message><location filename="../algorithms/import_export/importdrillholes.py"/><source>A sheet is not imported. {problem}</source>
<translation>Una hoja no se importa. {problem}</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>Name</source>
<translation>Nombre</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>All the objects in the file are joined under this name, which is also their name as a domain. If empty, each object keeps its name, and an object with no name takes the name of the file.</source>
<translation>Todos los objetos del archivo se unen con este nombre, que es también su nombre como dominio. Si se deja vacío, cada objeto conserva su nombre, y un objeto sin nombre toma el del archivo.</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>Only these objects</source>
<translation>Solo estos objetos</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>Type the names of the objects, with semicolons between them. If empty, all the objects are read.</source>
<translation>Escriba los nombres de los objetos, separados por punto y coma. Si se deja vacío, se leen todos los objetos.</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>The other file of a Surpac or Datamine pair</source>
<translation>El otro archivo de un par de Surpac o Datamine</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>All files (*.*)</source>
<translation>Todos los archivos (*.*)</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>If empty, it is looked for beside the mesh file.</source>
<translation>Si se deja vacío, se busca junto al archivo de la malla.</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>The mesh must be a closed solid</source>
<translation>La malla debe ser un sólido cerrado</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>If this is ticked and the mesh cannot be closed, the run stops and says where the mesh is open.</source>
<translation>Si se marca y la malla no se puede cerrar, la ejecución se detiene e indica dónde está abierta la malla.</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>Skip what cannot be read</source>
<translation>Omitir lo que no se pueda leer</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>Some objects in a DXF have no faces to read, such as 3DSOLIDs and CAD blocks that are in another file. They stop the import unless this is ticked.</source>
<translation>Algunos objetos de un DXF no tienen caras que leer, como los 3DSOLID y los bloques CAD que están en otro archivo. Detienen la importación, salvo que se marque esta opción.</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>Mesh</source>
<translation>Malla</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>Triangles kept</source>
<translation>Triángulos conservados</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>Is a closed solid</source>
<translation>Es un sólido cerrado</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>Volume, in the file's units</source>
<translation>Volumen, en las unidades del archivo</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>Import mesh</source>
<translation>Importar malla</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>wireframe, triangulation, TIN, DTM, solid, surface, DXF, Surpac, Datamine, LandXML, GOCAD, OMF, STL, PLY, OBJ, repair</source>
<translation>wireframe, triangulación, TIN, DTM, MDT, sólido, superficie, DXF, Surpac, Datamine, LandXML, GOCAD, OMF, STL, PLY, OBJ, reparar</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>Reads a surface or a solid from DXF, Surpac (.dtm with its .str), LandXML, GOCAD TSurf, Datamine's point and triangle tables as CSV, OMF 1, STL, PLY or OBJ. The result is a layer of 3D triangles, which any surface or solid parameter takes. Each object, or DXF layer, keeps its name in the field name.

The mesh is repaired as it is read, and the log lists each repair. Vertices at the same place are joined. Triangles that are repeated or have no area are removed, and the others are turned to face outward or up. Openings in a solid are closed if together they are under 0.1% of its area.

The volume of a closed solid is given in the file's length unit, cubed. Where two closed parts overlap, the shared volume counts once. A part that is wholly inside another part is a cavity.</source>
<translation>Lee una superficie o un sólido desde DXF, Surpac (.dtm con su .str), LandXML, GOCAD TSurf, las tablas de puntos y triángulos de Datamine en CSV, OMF 1, STL, PLY u OBJ. El resultado es una capa de triángulos 3D, que sirve para cualquier parámetro de superficie o sólido. Cada objeto, o capa del DXF, conserva su nombre en el campo name.

La malla se repara al leerla, y el registro detalla cada reparación. Se unen los vértices que están en el mismo lugar. Se eliminan los triángulos repetidos o sin área, y los demás se orientan hacia afuera o hacia arriba. Las aberturas de un sólido se cierran si suman menos del 0.1% de su área.

El volumen de un sólido cerrado se da en la unidad de longitud del archivo, al cubo. Donde dos partes cerradas se traslapan, el volumen común cuenta una vez. Una parte que queda por completo dentro de otra es una cavidad.</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>Read {read:,} triangles and kept {kept:,}, spanning {extent}.</source>
<translation>Se leyeron {read:,} triángulos y se conservaron {kept:,}, que abarcan {extent}.</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>It is an open surface.</source>
<translation>Es una superficie abierta.</translation></message>
<message><location filename="../algorithms/import_export/importmesh.py"/><source>It has no object '{name}'. It has: {known}.</source>
<translation>No tiene ningún objeto '{name}'. Tiene: {known}.</translation></message>
<message><location filename="../algorithms/import_export/importsamples.py"/><source>Sheet</source>
<translation>Hoja</translation></message>
<message><location filename="../algorithms/import_export/importsamples.py"/><source>The name of the sheet to read, if the file has several.</source>
<translation>El nombre de la hoja que se lee, si el archivo tiene varias.</translation></message>
<message><location filename="../algorithms/import_export/importsamples.py"/><source>Samples</source>
<translation>Muestras</translation></message>
<message><location filename="../algorithms/import_export/importsamples.py"/><source>Samples placed</source>
<translation>Muestras ubicadas</translation></message>
<message><location filename="../algorithms/import_export/importsamples.py"/><source>Table of samples</source>
<translation>Tabla de muestras</translation></message>
<message><location filename="../algorithms/import_export/importsamples.py"/><source>{table}: {role} column</source>
<translation>{table}: columna de {role}</translation></message>
<message><location filename="../algorithms/import_export/importsamples.py"/><source>Import samples</source>
<translation>Importar muestras</translation></message>
<message><location filename="../algorithms/import_export/importsamples.py"/><source>points, XYZ, blastholes, composites, CSV, Excel, GeoEAS, GSLIB</source>
<translation>puntos, XYZ, pozos de tronadura, compósitos, CSV, Excel, GeoEAS, GSLIB</translation></message>
<message><location filename="../algorithms/import_export/importsamples.py"/><source>Reads points from a CSV, text, GeoEAS or Excel table of easting, northing and, if there is one, elevation. Use it for blastholes, or for composites from another program.

If the assays have one row for each element, each element becomes a field. If a column gives the unit of each assay, the grade is converted to one unit. The Australian MRT template is read with its units.

Grades become numbers: &lt;0.01 is half the limit, and -99 or 1E31 is NULL. If a column of assays has a few negative values, they are read as detection limits or codes. In a column that can be negative, such as normal scores, negative values are kept. A row with no coordinates is kept with no geometry, and the log counts such rows.</source>
<translation>Lee puntos desde una tabla CSV, de texto, GeoEAS o Excel con este, norte y, si la hay, cota. Úselo para pozos de tronadura o para compósitos de otro programa.

Si los ensayos tienen una fila por elemento, cada elemento pasa a ser un campo. Si una columna da la unidad de cada ensayo, la ley se convierte a una sola unidad. La plantilla australiana MRT se lee con sus unidades.

Las leyes pasan a números: &lt;0.01 es la mitad del límite, y -99 o 1E31 es NULL. Si una columna de ensayos tiene unos pocos valores negativos, se leen como límites de detección o códigos. En una columna que puede ser negativa, como los valores gaussianos, los valores negativos se conservan. Una fila sin coordenadas se conserva sin geometría, y el registro cuenta esas filas.</translation></message>
<message><location filename="../algorithms/mining/__init__.py"/><source>Pits and mineable shapes</source>
<translation>Rajos y formas explotables</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>Mining cost per tonne</source>
<translation>Costo de mina por tonelada</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>For ore and waste alike, in the currency of the prices.</source>
<translation>Para mineral y estéril por igual, en la moneda de los precios.</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>Processing cost per tonne, with G&amp;A</source>
<translation>Costo de proceso por tonelada, con G&amp;A</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>All that a tonne of ore costs beyond its mining.</source>
<translation>Todo lo que cuesta una tonelada de mineral además de su extracción.</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>Rise in the mining cost per metre or foot of depth</source>
<translation>Aumento del costo de mina por metro o pie de profundidad</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>In the length unit of the blocks. 0.03 for each 15 m bench is 0.002.</source>
<translation>En la unidad de longitud de los bloques. 0.03 por cada banco de 15 m es 0.002.</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>The mining cost rises below this elevation</source>
<translation>El costo de mina aumenta bajo esta cota</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>For metals whose rows name a domain. If empty, the field 'domain'.</source>
<translation>Para los metales cuyas filas nombran un dominio. Si se deja vacío, el campo 'domain'.</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>Assumptions of an earlier run</source>
<translation>Supuestos de una ejecución anterior</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>The table that this tool writes. Metals or costs that you type override it.</source>
<translation>La tabla que escribe esta herramienta. Los metales o costos que usted escriba prevalecen sobre ella.</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>Classes that may pay</source>
<translation>Categorías que pueden pagar</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>Measured, indicated and inferred</source>
<translation>Medido, indicado e inferido</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>Measured and indicated only</source>
<translation>Solo medido e indicado</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>If the blocks have classes, all the other blocks are waste.</source>
<translation>Si los bloques tienen categorías, todos los demás bloques son estéril.</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>'{label}' is as typed, and not as saved.</source>
<translation>'{label}' es el valor escrito, y no el guardado.</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>The saved classes are '{text}'. Use the words measured, indicated and inferred, or the word all.</source>
<translation>Las categorías guardadas son '{text}'. Use las palabras medido, indicado e inferido, o la palabra all.</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>A metal's row names a domain. Choose the 'Domain field', under the advanced parameters.</source>
<translation>La fila de un metal nombra un dominio. Elija el 'Campo de dominio', en los parámetros avanzados.</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>It is priced as a grade in {unit}.</source>
<translation>Se valoriza como una ley en {unit}.</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>Its unit is not known, so it cannot be priced. Choose the '{label}'.</source>
<translation>No se conoce su unidad, así que no se puede valorizar. Elija la '{label}'.</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>It is in {unit}, and the saved assumptions say {saved}. Correct them, or state the '{label}'.</source>
<translation>Está en {unit}, y los supuestos guardados dicen {saved}. Corríjalos, o indique la '{label}'.</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>Its row needs a price, the unit of the price, and a recovery in %.</source>
<translation>Su fila necesita un precio, la unidad del precio y una recuperación en %.</translation></message>
<message><location filename="../algorithms/mining/assumptions.py"/><source>'{one}' and '{other}' estimate the same grade, which would be sold twice. Keep one of them.</source>
<translation>'{one}' y '{other}' estiman la misma ley, que se vendería dos veces. Deje solo una.</translation></message>
<message><location filename="../algorithms/mining/blockvalues.py"/><source>Accept unusual prices</source>
<translation>Aceptar precios inusuales</translation></message>
<message><location filename="../algorithms/mining/blockvalues.py"/><source>Otherwise a price that does not fit its metal or the costs stops the run.</source>
<translation>De lo contrario, un precio que no corresponde a su metal o a los costos detiene la ejecución.</translation></message>
<message><location filename="../algorithms/mining/blockvalues.py"/><source>The classes are ignored, and every block may pay.</source>
<translation>Las categorías se ignoran, y todo bloque puede pagar.</translation></message>
<message><location filename="../algorithms/mining/blockvalues.py"/><source>Valued blocks</source>
<translation>Bloques valorizados</translation></message>
<message><location filename="../algorithms/mining/blockvalues.py"/><source>Economic assumptions</source>
<translation>Supuestos económicos</translation></message>
<message><location filename="../algorithms/mining/blockvalues.py"/><source>Break-even NSR in a pit</source>
<translation>NSR de equilibrio en un rajo</translation></message>
<message><location filename="../algorithms/mining/blockvalues.py"/><source>Break-even grade in a pit</source>
<translation>Ley de equilibrio en un rajo</translation></message>
<message><location filename="../algorithms/mining/blockvalues.py"/><source>Break-even NSR underground</source>
<translation>NSR de equilibrio en mina subterránea</translation></message>
<message><location filename="../algorithms/mining/blockvalues.py"/><source>Break-even grade underground</source>
<translation>Ley de equilibrio en mina subterránea</translation></message>
<message><location filename="../algorithms/mining/blockvalues.py"/><source>Block values</source>
<translation>Valorizar bloques</translation></message>
<message><location filename="../algorithms/mining/blockvalues.py"/><source>NSR, net smelter return, price, recovery, equivalent, cutoff, economic</source>
<translation>NSR, retorno neto de fundición, precio, recuperación, equivalente, ley de corte, económico</translation></message>
<message><location filename="../algorithms/mining/blockvalues.py"/><source>Works out what each block is worth, from metal prices, recoveries and costs. Give the result to 'Optimise a pit'.

The blocks get 'nsr', the net smelter return of a tonne, and 'value', what mining the block earns or costs. They also get a metal equivalent, such as CuEq_pct, in the unit of the first metal. Rock with no estimate is waste.

The log gives the break-even cutoffs for a pit and for underground. The assumptions come out as a table, which you can save and give to a later run.</source>
<translation>Calcula cuánto vale cada bloque, a partir de precios de metales, recuperaciones y costos. Entregue el resultado a 'Optimizar un rajo'.

Los bloques reciben 'nsr', el retorno neto de fundición de una tonelada, y 'value', lo que se gana o se gasta al extraer el bloque. También reciben una ley equivalente, como CuEq_pct, en la unidad del primer metal. La roca sin estimación es estéril.

El registro da las leyes de corte de equilibrio para un rajo y para una mina subterránea. Los supuestos salen en una tabla, que puede guardar y entregar a una ejecución posterior.</translation></message>
<message><location filename="../algorithms/mining/blockvalues.py"/><source>The break-even cutoff in a pit is an NSR of {pit}, or {pit_grade:.4g} {unit} {metal}. Underground it pays for mining too. It is {underground}, or {underground_grade:.4g} {unit}, only if your mining cost is an underground one.</source>
<translation>El corte de equilibrio en un rajo es un NSR de {pit}, o {pit_grade:.4g} {unit} {metal}. En mina subterránea también paga la extracción. Es {underground}, o {underground_grade:.4g} {unit}, solo si su costo de extracción es el de una mina subterránea.</translation></message>
<message><location filename="../algorithms/mining/metal_rows.py"/><source>Metals and their prices</source>
<translation>Metales y sus precios</translation></message>
<message><location filename="../algorithms/mining/metal_rows.py"/><source>Field</source>
<translation>Campo</translation></message>
<message><location filename="../algorithms/mining/metal_rows.py"/><source>Price</source>
<translation>Precio</translation></message>
<message><location filename="../algorithms/mining/metal_rows.py"/><source>Per (lb, t, oz, g, kg)</source>
<translation>Por (lb, t, oz, g, kg)</translation></message>
<message><location filename="../algorithms/mining/metal_rows.py"/><source>Recovery %</source>
<translation>Recuperación %</translation></message>
<message><location filename="../algorithms/mining/metal_rows.py"/><source>Payable %</source>
<translation>Pagable %</translation></message>
<message><location filename="../algorithms/mining/metal_rows.py"/><source>Selling cost</source>
<translation>Costo de venta</translation></message>
<message><location filename="../algorithms/mining/metal_rows.py"/><source>A row for each metal, such as Cu_pct_ok, 4, lb, 88. The last three cells may be blank. The selling cost is in the unit of the price. A row with a domain overrides the metal's other row there.</source>
<translation>Una fila por metal, como Cu_pct_ok, 4, lb, 88. Las tres últimas celdas pueden quedar vacías. El costo de venta va en la unidad del precio. Una fila con dominio prevalece allí sobre la otra fila del metal.</translation></message>
<message><location filename="../algorithms/mining/metal_rows.py"/><source>A row of metals needs four cells (field, price, unit and recovery) or all seven, and one has {count}: {cells}. In text, write numbers with no commas.</source>
<translation>Una fila de metales necesita cuatro celdas (campo, precio, unidad y recuperación) o las siete, y una tiene {count}: {cells}. En un texto, escriba los números sin comas.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Cutoff of a shape</source>
<translation>Ley de corte de una forma</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>The grade that pays for underground mining and for processing.</source>
<translation>La ley que paga la explotación subterránea y el procesamiento.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Least mining width</source>
<translation>Ancho mínimo de explotación</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Horizontal, across the strike. In a flat body it is the least mining height. All lengths are in the unit of the coordinates.</source>
<translation>Horizontal, perpendicular al rumbo. En un cuerpo tendido es la altura mínima de explotación. Todas las longitudes van en la unidad de las coordenadas.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Length of a shape, along the strike</source>
<translation>Largo de una forma, según el rumbo</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Height of a shape</source>
<translation>Altura de una forma</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>The distance between levels. In a flat body it is the shape's breadth in plan.</source>
<translation>La distancia entre niveles. En un cuerpo tendido es el ancho de la forma en planta.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>In degrees. If empty, it is found from the ore.</source>
<translation>En grados. Si se deja vacío, se obtiene del mineral.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Strike of the shapes</source>
<translation>Rumbo de las formas</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Dip of the shapes</source>
<translation>Manteo de las formas</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Kind of body</source>
<translation>Tipo de cuerpo</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Found from the ore</source>
<translation>Se obtiene del mineral</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Steep: the width is horizontal</source>
<translation>Empinado: el ancho es horizontal</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Flat: the width is vertical</source>
<translation>Tendido: el ancho es vertical</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Dilution from each wall</source>
<translation>Dilución de cada caja</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>This thickness is added to both sides of a shape before its grade is tested.</source>
<translation>Este espesor se agrega a ambos lados de una forma antes de comprobar su ley.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Least pillar between parallel shapes</source>
<translation>Pilar mínimo entre formas paralelas</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>If empty, the least mining width.</source>
<translation>Si se deja vacío, el ancho mínimo de explotación.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Accept ore that is spread through its blocks</source>
<translation>Aceptar mineral repartido en todo su bloque</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Otherwise a narrow body that fills only part of wide blocks stops the run, because its shapes would be far too wide and poor.</source>
<translation>Si no, un cuerpo angosto que ocupa solo parte de bloques anchos detiene el proceso, porque sus formas serían demasiado anchas y pobres.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Fewest shapes in a group</source>
<translation>Mínimo de formas en un grupo</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Smaller groups are dropped as isolated. If empty, a shape with no neighbour is dropped when some group has ten shapes or more.</source>
<translation>Los grupos más pequeños se descartan por aislados. Si se deja vacío, una forma sin vecinas se descarta cuando algún grupo tiene diez formas o más.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Density of waste (t/m³)</source>
<translation>Densidad del estéril (t/m³)</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>For rock that the layer does not hold. If empty, that of the layer's waste.</source>
<translation>Para la roca que la capa no contiene. Si se deja vacía, la del estéril de la capa.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Mineable shapes</source>
<translation>Formas explotables</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Blocks with the shapes</source>
<translation>Bloques con las formas</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Shape by shape</source>
<translation>Forma por forma</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Report on the shapes</source>
<translation>Informe de las formas</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Tonnes in the shapes</source>
<translation>Toneladas en las formas</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Grade of the shapes</source>
<translation>Ley de las formas</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Metal in the shapes (t)</source>
<translation>Metal en las formas (t)</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Number of shapes</source>
<translation>Número de formas</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Tonnes dropped in isolated shapes</source>
<translation>Toneladas descartadas en formas aisladas</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>underground, stope, MSO, optimiser, dilution, crown pillar, RPEEE</source>
<translation>subterránea, caserón, MSO, optimizador, dilución, pilar corona, RPEEE</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Finds the shapes that could be mined underground. Each has the length and height that you give, at least the least width, and a grade at or above the cutoff with all its waste. Of all such shapes, those with the most metal over the cutoff are chosen.

The walls follow the strike and dip of the ore. Rock that has no estimate, or that the layer does not hold, is waste and counts in the tonnes. No shape enters a pit, its crown pillar, or the air above the topography.

You get the shapes as solids, and the blocks with the field 'stope', which is the part of each that is in a shape. Give those blocks to 'Resource statement'.</source>
<translation>Encuentra las formas que se podrían explotar en una mina subterránea. Cada una tiene el largo y la altura que usted indique, al menos el ancho mínimo, y una ley igual o mayor que la de corte con todo su estéril. De todas esas formas, se eligen las que tienen más metal sobre la ley de corte.

Las cajas siguen el rumbo y el manteo del mineral. La roca sin estimación, o que la capa no contiene, es estéril y cuenta en las toneladas. Ninguna forma entra en un rajo, en su pilar corona ni en el aire sobre la topografía.

Se obtienen las formas como sólidos, y los bloques con el campo 'stope', que es la parte de cada uno que está en una forma. Entregue esos bloques a 'Declaración de recursos'.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>No shape reaches above it.</source>
<translation>Ninguna forma llega por encima de ella.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>A dip of {dip:g}° does not suit that kind of body. Steep shapes dip at 30° or more, and flat ones at 60° or less.</source>
<translation>Un manteo de {dip:g}° no corresponde a ese tipo de cuerpo. Las formas empinadas mantean 30° o más, y las tendidas, 60° o menos.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>The ore fills only {share:.0%} of its blocks on average, and they are wider than the least mining width. Its place in them is not known, so the shapes would be far too wide and poor, or be lost. Sub-block the model to that width or less, and estimate it again. Or tick '{label}', under the advanced parameters.</source>
<translation>El mineral ocupa en promedio solo el {share:.0%} de sus bloques, que son más anchos que el ancho mínimo de explotación. No se sabe dónde está dentro de ellos, así que las formas serían demasiado anchas y pobres, o se perderían. Divida el modelo en sub-bloques de ese ancho o menos, y estímelo de nuevo. O marque '{label}', en los parámetros avanzados.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>{count:,} shapes hold {tonnes:,.0f} t at a grade of {grade:.4g}. They strike {strike:.0f}° and dip {dip:.0f}°.</source>
<translation>{count:,} formas contienen {tonnes:,.0f} t con una ley de {grade:.4g}. Su rumbo es {strike:.0f}° y su manteo, {dip:.0f}°.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>{count:,} isolated shapes, with {tonnes:,.0f} t, were dropped.</source>
<translation>Se descartaron {count:,} formas aisladas, con {tonnes:,.0f} t.</translation></message>
<message><location filename="../algorithms/mining/mineableshapes.py"/><source>Shape {number}</source>
<translation>Forma {number}</translation></message>
<message><location filename="../algorithms/mining/old_workings.py"/><source>Old workings</source>
<translation>Labores antiguas</translation></message>
<message><location filename="../algorithms/mining/old_workings.py"/><source>The solids that 'Tonnage by bench' took out of the blocks. They hold no rock.</source>
<translation>Los sólidos que 'Tonelaje por banco' quitó de los bloques. No contienen roca.</translation></message>
<message><location filename="../algorithms/mining/old_workings.py"/><source>{layer}: Old workings were taken out of it, and their space would count as waste rock. Give their solids as 'Old workings', under the advanced parameters. If they are filled with waste, remove the field '{field}' instead.</source>
<translation>{layer}: Se le quitaron labores antiguas, y su espacio contaría como estéril. Indique sus sólidos en 'Labores antiguas', en los parámetros avanzados. Si están rellenas con estéril, elimine en cambio el campo '{field}'.</translation></message>
<message><location filename="../algorithms/mining/old_workings.py"/><source>{layer}: Its blocks still hold the rock of the old workings. Take that out with 'Tonnage by bench' first, before any 'Block values'.</source>
<translation>{layer}: Sus bloques aún contienen la roca de las labores antiguas. Quítela primero con 'Tonelaje por banco', antes de 'Valorizar bloques'.</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>All the rock under it that the walls need is mined, whether or not the layer holds it. It should reach well beyond the blocks.</source>
<translation>Se extrae toda la roca bajo ella que las paredes necesiten, esté o no en la capa. Conviene que se extienda bastante más allá de los bloques.</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Outside these polygons (a village, a river)</source>
<translation>Fuera de estos polígonos (un poblado, un río)</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>No rock under them is mined.</source>
<translation>No se extrae ninguna roca bajo ellos.</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Revenue factor of the chosen pit</source>
<translation>Factor de ingresos del rajo elegido</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>1 is the best pit at your prices. 0.8 is the best pit at 80% of the revenue.</source>
<translation>1 es el mejor rajo a sus precios. 0.8 es el mejor rajo con el 80% de los ingresos.</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Revenue factors of the nested pits</source>
<translation>Factores de ingresos de los rajos anidados</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Factor</source>
<translation>Factor</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>One in each row. If empty, 0.3 to 1.5 in steps of 0.05. For one pit, give 1.</source>
<translation>Uno por fila. Si se deja vacío, de 0.3 a 1.5 en pasos de 0.05. Para un solo rajo, indique 1.</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Benches over which the slope is checked</source>
<translation>Bancos en los que se comprueba el talud</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>More benches follow the slope more closely, and take longer.</source>
<translation>Con más bancos se sigue mejor el talud, y se tarda más.</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>The pit may pass through the model's sides</source>
<translation>El rajo puede atravesar los costados del modelo</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>The waste beyond them is then free. Use it only to match a published case.</source>
<translation>El estéril que queda más allá sale entonces gratis. Úselo solo para reproducir un caso publicado.</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Cost of mining a tonne of waste</source>
<translation>Costo de extraer una tonelada de estéril</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>For rock that the layer does not hold. If empty, the cost of the layer's waste.</source>
<translation>Para la roca que la capa no contiene. Si se deja vacío, el costo del estéril de la capa.</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Blocks with the pit</source>
<translation>Bloques con el rajo</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Pit by pit</source>
<translation>Rajo por rajo</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Pit report</source>
<translation>Informe del rajo</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Value of the pit</source>
<translation>Valor del rajo</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Blocks in the pit, with those that the layer lacks</source>
<translation>Bloques del rajo, incluidos los que faltan en la capa</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Tonnes of waste for each tonne of ore</source>
<translation>Toneladas de estéril por tonelada de mineral</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Optimise a pit</source>
<translation>Optimizar un rajo</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>open pit, shell, Whittle, Lerchs-Grossmann, pseudoflow, nested, RPEEE</source>
<translation>rajo abierto, tajo, pit, envolvente, Whittle, Lerchs-Grossmann, pseudoflujo, anidados</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>Finds the open pit with the highest total value, at the slopes that you give. The result is exact. Run 'Block values' first.

The pit pays for all the waste that its walls need, even where the layer holds only the blocks near the ore. So give it the topography.

The blocks get the field 'pit', which is 1 in the pit. 'Resource statement' then reports only those blocks. You also get the pit as a surface, its outline on each bench, and a report that compares the pits of lower and higher prices.

If the values include realisations, 'pit_prob' is each block's probability of being in the pit.</source>
<translation>Encuentra el rajo abierto de mayor valor total, con los taludes que usted indique. El resultado es exacto. Ejecute antes 'Valorizar bloques'.

El rajo paga todo el estéril que sus paredes necesitan, aunque la capa solo contenga los bloques cercanos al mineral. Por eso, indique la topografía.

Los bloques reciben el campo 'pit', que vale 1 dentro del rajo. 'Declaración de recursos' informa entonces solo esos bloques. También obtiene el rajo como superficie, su contorno en cada banco y un informe que compara los rajos de precios más bajos y más altos.

Si los valores incluyen realizaciones, 'pit_prob' es la probabilidad de que cada bloque esté en el rajo.</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>A revenue factor needs each block's revenue and costs, and '{name}' gives only their difference. Make the values with 'Block values', or leave the factors as they were.</source>
<translation>Un factor de ingresos necesita los ingresos y los costos de cada bloque, y '{name}' solo da su diferencia. Calcule los valores con 'Valorizar bloques', o deje los factores como estaban.</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>'{field}' has no domain called {names}, for which a slope is given.</source>
<translation>'{field}' no tiene ningún dominio llamado {names}, para el que se indica un talud.</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>With no topography, the top of the blocks is taken as the ground.</source>
<translation>Sin topografía, se toma el techo de los bloques como el terreno.</translation></message>
<message><location filename="../algorithms/mining/optimisepit.py"/><source>A cost for each tonne of waste needs the 'Density of waste (t/m³)'.</source>
<translation>Un costo por tonelada de estéril necesita la 'Densidad del estéril (t/m³)'.</translation></message>
<message><location filename="../algorithms/mining/pit_blocks.py"/><source>Value of each block</source>
<translation>Valor de cada bloque</translation></message>
<message><location filename="../algorithms/mining/pit_blocks.py"/><source>What the whole row earns if it is mined, or what it costs as a negative number. If empty, the field 'value' that 'Block values' wrote.</source>
<translation>Lo que gana la fila entera si se extrae, o lo que cuesta, como número negativo. Si se deja vacío, el campo 'value' que escribió 'Valorizar bloques'.</translation></message>
<message><location filename="../algorithms/mining/pit_blocks.py"/><source>{column}: Row {row} has '{cell}', which is not a value.</source>
<translation>{column}: La fila {row} tiene '{cell}', que no es un valor.</translation></message>
<message><location filename="../algorithms/mining/pit_blocks.py"/><source>'{name}' has no values.</source>
<translation>'{name}' no tiene valores.</translation></message>
<message><location filename="../algorithms/mining/pit_blocks.py"/><source>{count:,} rows have no value, and are waste.</source>
<translation>{count:,} filas no tienen valor, y son estéril.</translation></message>
<message><location filename="../algorithms/mining/pit_blocks.py"/><source>'{name}' does not follow from the NSR, the costs and the tonnes beside it, so those are not used. If the blocks have changed since they were valued, run 'Block values' again.</source>
<translation>'{name}' no se deduce del NSR, los costos y las toneladas que lo acompañan, así que estos no se usan. Si los bloques han cambiado desde que se valorizaron, ejecute de nuevo 'Valorizar bloques'.</translation></message>
<message><location filename="../algorithms/mining/pit_outputs.py"/><source>Pit shell</source>
<translation>Envolvente del rajo</translation></message>
<message><location filename="../algorithms/mining/pit_outputs.py"/><source>Pit outlines by bench</source>
<translation>Contornos del rajo por banco</translation></message>
<message><location filename="../algorithms/mining/pit_slopes.py"/><source>Overall slope of the walls</source>
<translation>Talud global de las paredes</translation></message>
<message><location filename="../algorithms/mining/pit_slopes.py"/><source>In degrees from the horizontal, from the pit's floor to its rim.</source>
<translation>En grados desde la horizontal, del fondo del rajo a su borde.</translation></message>
<message><location filename="../algorithms/mining/pit_slopes.py"/><source>Slopes by azimuth and domain</source>
<translation>Taludes por azimut y dominio</translation></message>
<message><location filename="../algorithms/mining/pit_slopes.py"/><source>Slope</source>
<translation>Pendiente</translation></message>
<message><location filename="../algorithms/mining/pit_slopes.py"/><source>An azimuth of 0 is the north wall, and slopes change gradually from one azimuth to the next. Leave it blank for all walls. Rows with no domain replace the overall slope, for every domain that has no rows of its own.</source>
<translation>Un azimut de 0 es la pared norte, y el talud cambia gradualmente de un azimut al siguiente. Déjelo en blanco para todas las paredes. Las filas sin dominio reemplazan al talud global en todo dominio que no tenga filas propias.</translation></message>
<message><location filename="../algorithms/mining/pit_slopes.py"/><source>Domain field for the slopes</source>
<translation>Campo de dominio para los taludes</translation></message>
<message><location filename="../algorithms/mining/pit_slopes.py"/><source>If empty, the blocks' domain field.</source>
<translation>Si se deja vacío, el campo de dominio de los bloques.</translation></message>
<message><location filename="../algorithms/mining/pit_slopes.py"/><source>It takes three cells in each row: a slope, an azimuth and a domain.</source>
<translation>Lleva tres celdas por fila: un talud, un azimut y un dominio.</translation></message>
<message><location filename="../algorithms/mining/pit_slopes.py"/><source>Row {row} needs its slope and azimuth in degrees.</source>
<translation>La fila {row} necesita su talud y su azimut en grados.</translation></message>
<message><location filename="../algorithms/mining/pit_slopes.py"/><source>Row {row} gives a second slope for the same wall.</source>
<translation>La fila {row} da un segundo talud para la misma pared.</translation></message>
<message><location filename="../algorithms/mining/pit_slopes.py"/><source>It may name at most {most} domains.</source>
<translation>Puede nombrar como máximo {most} dominios.</translation></message>
<message><location filename="../algorithms/mining/pit_slopes.py"/><source>Slopes by domain need the 'Domain field for the slopes'.</source>
<translation>Los taludes por dominio necesitan el 'Campo de dominio para los taludes'.</translation></message>
<message><location filename="../algorithms/mining/saved_assumptions.py"/><source>{table}: Row {row} needs a field and the unit of its price. Complete it or remove it.</source>
<translation>{table}: La fila {row} necesita un campo y la unidad de su precio. Complétela o elimínela.</translation></message>
<message><location filename="../algorithms/mining/saved_assumptions.py"/><source>The saved assumptions have several values of '{column}'. It holds for all the blocks, so give the same in every row, or give it in one row only.</source>
<translation>Los supuestos guardados tienen varios valores de '{column}'. Vale para todos los bloques, así que indique el mismo en cada fila, o indíquelo en una sola.</translation></message>
<message><location filename="../algorithms/mining/stope_blocks.py"/><source>Grade or NSR</source>
<translation>Ley o NSR</translation></message>
<message><location filename="../algorithms/mining/stope_blocks.py"/><source>The cutoff applies to it. A block with no estimate is waste.</source>
<translation>La ley de corte se aplica a este campo. Un bloque sin estimación es estéril.</translation></message>
<message><location filename="../algorithms/mining/stope_blocks.py"/><source>Tonnes need a density. Give a number, or choose a field.</source>
<translation>Para calcular toneladas se necesita una densidad. Indique un número o elija un campo.</translation></message>
<message><location filename="../algorithms/mining/stope_blocks.py"/><source>No shape enters the pit that '{field}' marks.</source>
<translation>Ninguna forma entra en el rajo que marca '{field}'.</translation></message>
<message><location filename="../algorithms/mining/stope_blocks.py"/><source>'{field}' was not written by 'Optimise a pit', so it is not used. If it marks a pit, choose it as the 'Field that marks the pit'.</source>
<translation>'{field}' no fue escrito por 'Optimizar un rajo', así que no se usa. Si marca un rajo, elíjalo como 'Campo que marca el rajo'.</translation></message>
<message><location filename="../algorithms/mining/stope_limits.py"/><source>Under this pit surface</source>
<translation>Bajo esta superficie de rajo</translation></message>
<message><location filename="../algorithms/mining/stope_limits.py"/><source>The 'Pit shell' of 'Optimise a pit', or a designed pit.</source>
<translation>La 'Envolvente del rajo' de 'Optimizar un rajo', o un rajo diseñado.</translation></message>
<message><location filename="../algorithms/mining/stope_limits.py"/><source>Crown pillar</source>
<translation>Pilar corona</translation></message>
<message><location filename="../algorithms/mining/stope_limits.py"/><source>No shape comes nearer than this to the pit or the topography. If empty, it is 30 m when there is a pit, and otherwise 0.</source>
<translation>Ninguna forma queda a menos de esta distancia del rajo o de la topografía. Si se deja vacío, es 30 m cuando hay un rajo, y 0 si no lo hay.</translation></message>
<message><location filename="../algorithms/mining/stope_limits.py"/><source>{layer}: It does not hold all the rock in its pit, so a shape could enter the pit or its crown pillar. Give the 'Pit shell' as 'Under this pit surface'.</source>
<translation>{layer}: No contiene toda la roca de su rajo, así que una forma podría entrar en el rajo o en su pilar corona. Indique la 'Envolvente del rajo' en 'Bajo esta superficie de rajo'.</translation></message>
<message><location filename="../algorithms/mining/stope_limits.py"/><source>An earlier step went by a topography that is not given here. Without it, a shape could count air as waste, or leave no crown pillar. Give it as '{label}'. If you have none, 'Topography from collars' makes one.</source>
<translation>Un paso anterior usó una topografía que aquí no se indica. Sin ella, una forma podría contar aire como estéril, o no dejar pilar corona. Indíquela en '{label}'. Si no tiene una, 'Topografía desde los collares' la crea.</translation></message>
<message><location filename="../algorithms/mining/stope_limits.py"/><source>No crown pillar was given, so it is {metres:g} m.</source>
<translation>No se indicó un pilar corona, así que es de {metres:g} m.</translation></message>
<message><location filename="../algorithms/mining/stope_limits.py"/><source>A crown pillar needs a topography or a pit. Give one, or clear the pillar.</source>
<translation>Un pilar corona necesita una topografía o un rajo. Indique uno de ellos, o borre el pilar.</translation></message>
<message><location filename="../algorithms/mining/valued_tiles.py"/><source>Only some classes may pay, and the blocks have no classes. Classify them, or choose the class field.</source>
<translation>Solo algunas categorías pueden pagar, y los bloques no tienen categorías. Clasifíquelos, o elija el campo de categoría.</translation></message>
<message><location filename="../algorithms/mining/valued_tiles.py"/><source>No block has an estimate of {names}.</source>
<translation>Ningún bloque tiene una estimación de {names}.</translation></message>
<message><location filename="../algorithms/mining/valued_tiles.py"/><source>{tonnes:,.0f} t above the pit's cutoff are waste because of their class.</source>
<translation>{tonnes:,.0f} t sobre la ley de corte del rajo son estéril por su categoría.</translation></message>
<message><location filename="../algorithms/mining/valued_tiles.py"/><source>{tonnes:,.0f} t pay for their processing.</source>
<translation>{tonnes:,.0f} t pagan su proceso.</translation></message>
<message><location filename="../algorithms/mining/valued_tiles.py"/><source>No block pays for its processing, so a pit would be empty. The highest NSR is {nsr:,.6g} per tonne. Check the prices, the costs and the classes that may pay.</source>
<translation>Ningún bloque paga su proceso, así que un rajo quedaría vacío. El mayor NSR es {nsr:,.6g} por tonelada. Revise los precios, los costos y las categorías que pueden pagar.</translation></message>
<message><location filename="../algorithms/mining/valued_tiles.py"/><source>'{field}' has no domain called {names}, for which a price is given. Its domains are: {known}.</source>
<translation>'{field}' no tiene ningún dominio llamado {names}, para el que se indica un precio. Sus dominios son: {known}.</translation></message>
<message><location filename="../algorithms/mining/valued_tiles.py"/><source>'{field}' has several simulations. Price the mean of one of them, or remove the realisations of the others.</source>
<translation>'{field}' tiene varias simulaciones. Valorice la media de una de ellas, o quite las realizaciones de las otras.</translation></message>
<message><location filename="../algorithms/mining/valued_tiles.py"/><source>{count:,} realisations of {names} are valued too.</source>
<translation>También se valorizan {count:,} realizaciones de {names}.</translation></message>
<message><location filename="../algorithms/mining/waste_contents.py"/><source>{count:,} blocks have no estimate and no density. They take the median of the other waste, or else of all the blocks: {value:.4g} t/m³. For another, give a density as a number too.</source>
<translation>{count:,} bloques no tienen estimación ni densidad. Toman la mediana del resto del estéril o, si no lo hay, de todos los bloques: {value:.4g} t/m³. Para usar otra, indique además una densidad como número.</translation></message>
<message><location filename="../algorithms/parameters/block_contents.py"/><source>Fraction of each block that counts</source>
<translation>Fracción de cada bloque que se cuenta</translation></message>
<message><location filename="../algorithms/parameters/block_contents.py"/><source>If empty, the fraction that 'Tonnage by bench' wrote is used. If the layer has no such fraction, whole blocks count.</source>
<translation>Si se deja vacío, se usa la fracción que escribió 'Tonelaje por banco'. Si la capa no tiene esa fracción, cuentan los bloques enteros.</translation></message>
<message><location filename="../algorithms/parameters/block_contents.py"/><source>If both are empty, the density that 'Tonnage by bench' used, or a field called density.</source>
<translation>Si ambos están vacíos, la densidad que usó 'Tonelaje por banco', o un campo llamado density.</translation></message>
<message><location filename="../algorithms/parameters/block_contents.py"/><source>{layer}: '{name}' describes an estimate, as a variance or a distance does, and is no grade. Choose the estimate itself. If it is a grade, rename it.</source>
<translation>{layer}: '{name}' describe una estimación, como una varianza o una distancia, y no es una ley. Elija la estimación misma. Si es una ley, cámbiele el nombre.</translation></message>
<message><location filename="../algorithms/parameters/block_contents.py"/><source>Its unit is {unit}, as an earlier step recorded.</source>
<translation>Su unidad es {unit}, según registró un paso anterior.</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>Outside these solids (old workings)</source>
<translation>Fuera de estos sólidos (labores antiguas)</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>They may overlap.</source>
<translation>Pueden traslaparse.</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>Within these polygons (a lease)</source>
<translation>Dentro de estos polígonos (una concesión)</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>If empty, there is no limit.</source>
<translation>Si se deja vacío, no hay límite.</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>Lowest elevation of the polygons</source>
<translation>Cota mínima de los polígonos</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>Highest elevation of the polygons</source>
<translation>Cota máxima de los polígonos</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>Leave it out</source>
<translation>Excluirlo</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>Count it in</source>
<translation>Incluirlo</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>The volume is reported either way.</source>
<translation>El volumen se informa en ambos casos.</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>Volume that the 'below' surface does not cover</source>
<translation>Volumen no cubierto por la superficie de 'Bajo esta superficie'</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>Volume that the 'above' surface does not cover</source>
<translation>Volumen no cubierto por la superficie de 'Sobre esta superficie'</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>A mesh layer, a polygon layer with Z, or a DEM.</source>
<translation>Una capa de malla, una capa de polígonos con Z o un MDE.</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>A closed mesh layer, or polygon layer with Z.</source>
<translation>Una capa de malla, o de polígonos con Z, cerrada.</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>Below this surface (topography)</source>
<translation>Bajo esta superficie (topografía)</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>Above this surface (a pit)</source>
<translation>Sobre esta superficie (un rajo)</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>Inside this solid</source>
<translation>Dentro de este sólido</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>The lowest and highest elevations belong to polygons. Choose those too.</source>
<translation>Las cotas mínima y máxima se aplican a polígonos. Elija también los polígonos.</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>The whole pit is not measured. {reason}</source>
<translation>No se mide el rajo completo. {reason}</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>{volume:,.1f} m³ of the model are beyond the pit's rim.</source>
<translation>{volume:,.1f} m³ del modelo quedan más allá del borde del rajo.</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>It does not cover {volume:,.1f} m³ of the model ({share:.1%}), which is {fate}.</source>
<translation>No cubre {volume:,.1f} m³ del modelo ({share:.1%}), volumen que queda {fate}.</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>counted in</source>
<translation>incluido</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>left out</source>
<translation>excluido</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>The solid's volume is {volume:,.1f} m³.</source>
<translation>El volumen del sólido es {volume:,.1f} m³.</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>{volume:,.1f} m³ of the solid ({share:.2%}) is outside the blocks, and is not counted.</source>
<translation>{volume:,.1f} m³ del sólido ({share:.2%}) quedan fuera de los bloques, y no se cuentan.</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>It takes {volume:,.1f} m³ out of the model.</source>
<translation>Descuenta {volume:,.1f} m³ del modelo.</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>It is in no block, so it takes nothing out. Check its CRS and length unit.</source>
<translation>No está en ningún bloque, así que no descuenta nada. Revise su SRC y su unidad de longitud.</translation></message>
<message><location filename="../algorithms/parameters/boundaries.py"/><source>{layer}: It misses the model. It spans {own}, and the blocks {blocks}. Check the CRS, the length unit, and that easting and northing are not swapped.</source>
<translation>{layer}: Queda fuera del modelo. Abarca {own}, y los bloques, {blocks}. Revise el SRC, la unidad de longitud y que el este y el norte no estén intercambiados.</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>Class field</source>
<translation>Campo de categoría</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>The field may hold measured, indicated and inferred, in English or Spanish, or 1, 2 and 3. A block with any other value is unclassified. If you choose no field, the layer's class field is used, if it has one.</source>
<translation>El campo puede contener medido, indicado e inferido, en inglés o español, o 1, 2 y 3. Un bloque con cualquier otro valor queda sin clasificar. Si no elige un campo, se usa el campo de categoría de la capa, si lo tiene.</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>Report no classes</source>
<translation>No informar categorías</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>The classes are ignored, and all the blocks are reported as one inventory.</source>
<translation>Se ignoran las categorías, y todos los bloques se informan como un solo inventario.</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>Classes in the total</source>
<translation>Categorías incluidas en el total</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>Measured, indicated and inferred (JORC)</source>
<translation>Medido, indicado e inferido (JORC)</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>Measured and indicated only (NI 43-101)</source>
<translation>Solo medido e indicado (NI 43-101)</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>NI 43-101 does not allow inferred resources to be added to the other classes.</source>
<translation>NI 43-101 no permite sumar los recursos inferidos a las otras categorías.</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>Other codes for the classes</source>
<translation>Otros códigos para las categorías</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>Class</source>
<translation>Categoría</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>Each row gives one of your codes and the class that it means, such as A and measured. Blocks with a code that is not listed are unclassified.</source>
<translation>Cada fila da uno de sus códigos y la categoría que significa, como A y medido. Los bloques con un código que no figura quedan sin clasificar.</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>{layer}: It has several class fields ({names}). Choose the one to use.</source>
<translation>{layer}: Tiene varios campos de categoría ({names}). Elija el que se debe usar.</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>The classes are taken from '{field}'.</source>
<translation>Las categorías se toman de '{field}'.</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>{layer}: '{field}' may hold resource classes, in codes that are not known: {codes}. Under the advanced parameters, list its codes or tick 'Report no classes'.</source>
<translation>{layer}: '{field}' podría contener categorías de recursos, con códigos desconocidos: {codes}. En los parámetros avanzados, indique sus códigos o marque 'No informar categorías'.</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>{layer}: '{field}' may hold resource classes, as numbers. If 1 is measured, 2 indicated and 3 inferred, choose it as the class field. Otherwise list its codes or tick 'Report no classes', under the advanced parameters.</source>
<translation>{layer}: '{field}' puede contener categorías de recursos, como números. Si 1 es medido, 2 indicado y 3 inferido, elíjalo como campo de categoría. Si no, indique sus códigos o marque 'No informar categorías', en los parámetros avanzados.</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>'{name}' is not a class. Use measured, indicated, inferred or unclassified.</source>
<translation>'{name}' no es una categoría. Use medido, indicado, inferido o sin clasificar.</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>Classes: {classes}.</source>
<translation>Categorías: {classes}.</translation></message>
<message><location filename="../algorithms/parameters/classes.py"/><source>These codes are no class, so their blocks are unclassified: {codes}. If they are classes, list them under the advanced parameters.</source>
<translation>Estos códigos no son una categoría, así que sus bloques quedan sin clasificar: {codes}. Si son categorías, indíquelos en los parámetros avanzados.</translation></message>
<message><location filename="../algorithms/parameters/crs_and_unit.py"/><source>Length unit of the coordinates</source>
<translation>Unidad de longitud de las coordenadas</translation></message>
<message><location filename="../algorithms/parameters/crs_and_unit.py"/><source>From the CRS</source>
<translation>Según el SRC</translation></message>
<message><location filename="../algorithms/parameters/crs_and_unit.py"/><source>Metres</source>
<translation>Metros</translation></message>
<message><location filename="../algorithms/parameters/crs_and_unit.py"/><source>Feet</source>
<translation>Pies</translation></message>
<message><location filename="../algorithms/parameters/crs_and_unit.py"/><source>If there is no CRS, you must choose the unit. Feet that are mistaken for metres give 35 times the true tonnes.</source>
<translation>Si no hay SRC, debe elegir la unidad. Tomar pies por metros da 35 veces las toneladas reales.</translation></message>
<message><location filename="../algorithms/parameters/crs_and_unit.py"/><source>There is no CRS to tell the length unit. Choose a CRS, or state metres or feet.</source>
<translation>No hay un SRC del que obtener la unidad de longitud. Elija un SRC, o indique metros o pies.</translation></message>
<message><location filename="../algorithms/parameters/cutoff_grade.py"/><source>With no grade chosen for the cutoff, take the first</source>
<translation>Si no se elige una ley para la ley de corte, tomar la primera</translation></message>
<message><location filename="../algorithms/parameters/cutoff_grade.py"/><source>Otherwise a cutoff with several grades stops the run. A dialog starts with this off.</source>
<translation>De lo contrario, una ley de corte con varias leyes detiene la ejecución. En un diálogo, empieza desactivado.</translation></message>
<message><location filename="../algorithms/parameters/cutoff_grade.py"/><source>Grade that the cutoff applies to</source>
<translation>Ley a la que se aplica la ley de corte</translation></message>
<message><location filename="../algorithms/parameters/cutoff_grade.py"/><source>It may be left empty if there is one grade.</source>
<translation>Puede quedar vacío si hay una sola ley.</translation></message>
<message><location filename="../algorithms/parameters/cutoff_grade.py"/><source>Expression for the cutoff, such as a metal equivalent</source>
<translation>Expresión para la ley de corte, como una ley equivalente</translation></message>
<message><location filename="../algorithms/parameters/cutoff_grade.py"/><source>A block for which it is NULL counts as not estimated.</source>
<translation>Un bloque en el que da NULL cuenta como no estimado.</translation></message>
<message><location filename="../algorithms/parameters/cutoff_grade.py"/><source>Name of the expression's result</source>
<translation>Nombre del resultado de la expresión</translation></message>
<message><location filename="../algorithms/parameters/cutoff_grade.py"/><source>A name such as CuEq_pct also gives it a unit, and so metal.</source>
<translation>Un nombre como CuEq_pct también le da una unidad, y con ello se calcula el metal.</translation></message>
<message><location filename="../algorithms/parameters/cutoff_grade.py"/><source>The cutoff of {cutoff:g} could apply to any of {names}. Choose the grade that the cutoff applies to.</source>
<translation>La ley de corte de {cutoff:g} podría aplicarse a cualquiera de {names}. Elija la ley a la que se aplica la ley de corte.</translation></message>
<message><location filename="../algorithms/parameters/cutoff_grade.py"/><source>The expression '{text}' is not valid: {reason}</source>
<translation>La expresión '{text}' no es válida: {reason}</translation></message>
<message><location filename="../algorithms/parameters/cutoff_grade.py"/><source>{layer}: It already has '{name}'. Give the expression's result another name.</source>
<translation>{layer}: Ya tiene '{name}'. Dé otro nombre al resultado de la expresión.</translation></message>
<message><location filename="../algorithms/parameters/cutoff_grade.py"/><source>The expression cannot use a block's geometry. Use its fields, such as dx and dy.</source>
<translation>La expresión no puede usar la geometría de un bloque. Use sus campos, como dx y dy.</translation></message>
<message><location filename="../algorithms/parameters/cutoff_grade.py"/><source>The expression '{text}' gives no number in row {row}: {reason}</source>
<translation>La expresión '{text}' no da un número en la fila {row}: {reason}</translation></message>
<message><location filename="../algorithms/parameters/density.py"/><source>Density</source>
<translation>Densidad</translation></message>
<message><location filename="../algorithms/parameters/density.py"/><source>Density field</source>
<translation>Campo de densidad</translation></message>
<message><location filename="../algorithms/parameters/density.py"/><source>The field that holds the density of each block.</source>
<translation>El campo que contiene la densidad de cada bloque.</translation></message>
<message><location filename="../algorithms/parameters/density.py"/><source>Density unit</source>
<translation>Unidad de densidad</translation></message>
<message><location filename="../algorithms/parameters/density.py"/><source>t/m³</source>
<translation>t/m³</translation></message>
<message><location filename="../algorithms/parameters/density.py"/><source>Short tons/ft³</source>
<translation>Toneladas cortas/ft³</translation></message>
<message><location filename="../algorithms/parameters/density.py"/><source>ft³/short ton (tonnage factor)</source>
<translation>ft³/tonelada corta (factor de tonelaje)</translation></message>
<message><location filename="../algorithms/parameters/density.py"/><source>Results are always in m³ and metric tonnes, whichever unit the density is in.</source>
<translation>Los resultados siempre están en m³ y toneladas métricas, sea cual sea la unidad de la densidad.</translation></message>
<message><location filename="../algorithms/parameters/density.py"/><source>A density of {value:g} is outside 1 to 6 t/m³. Check its unit.</source>
<translation>Una densidad de {value:g} está fuera del rango de 1 a 6 t/m³. Revise su unidad.</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Field that names the solids</source>
<translation>Campo con el nombre de los sólidos</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>If empty, the field called name is used. If there is no such field, a solid takes the name of its layer.</source>
<translation>Si se deja vacío, se usa el campo llamado name. Si no existe ese campo, el sólido toma el nombre de su capa.</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Domain solids</source>
<translation>Sólidos de dominio</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Each solid is a domain, and one layer may hold several solids. Where solids overlap, the first in the list wins.</source>
<translation>Cada sólido es un dominio, y una capa puede contener varios sólidos. Donde los sólidos se superponen, prevalece el primero de la lista.</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Domain surfaces</source>
<translation>Superficies de dominio</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>By default, the space above each surface is a domain with that surface's name. For example, the oxide is above the base of oxidation. Where a solid holds the same space, the solid wins.</source>
<translation>Por defecto, el espacio sobre cada superficie es un dominio con el nombre de esa superficie. Por ejemplo, el óxido está sobre la base de la oxidación. Donde un sólido ocupa el mismo espacio, prevalece el sólido.</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Name of the domain outside all the others</source>
<translation>Nombre del dominio fuera de todos los demás</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Priority of the domains</source>
<translation>Prioridad de los dominios</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Where domains overlap, the one that is higher in this list wins. Domains that are not listed come last.</source>
<translation>Donde los dominios se superponen, prevalece el que está más arriba en esta lista. Los dominios que no están en la lista van al final.</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Side of a surface on which its domain lies</source>
<translation>Lado de una superficie en el que queda su dominio</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Above it</source>
<translation>Sobre ella</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Below it</source>
<translation>Bajo ella</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Whether the domain that takes a surface's name lies above that surface or below it.</source>
<translation>Indica si el dominio que toma el nombre de una superficie está sobre esa superficie o bajo ella.</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Volume of each domain</source>
<translation>Volumen de cada dominio</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Choose at least one domain solid or surface.</source>
<translation>Elija al menos un sólido o una superficie de dominio.</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Domains, in order of priority: {names}.</source>
<translation>Dominios, en orden de prioridad: {names}.</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Nothing is in any domain. The domains span {domains}, and the data {data}. Check the CRS, the length unit, and that easting and northing are not swapped.</source>
<translation>No hay nada en ningún dominio. Los dominios abarcan {domains}, y los datos, {data}. Revise el SRC, la unidad de longitud y que el este y el norte no estén intercambiados.</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>'{name}': {amount:,.10g} {unit}.</source>
<translation>'{name}': {amount:,.10g} {unit}.</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>Nothing is in these domains: {names}.</source>
<translation>No hay nada en estos dominios: {names}.</translation></message>
<message><location filename="../algorithms/parameters/domains.py"/><source>The blocks of these domains differ in volume from the domains themselves: {errors}. Smaller cells, or a row for each domain, would follow them better.</source>
<translation>Los bloques de estos dominios difieren en volumen de los propios dominios: {errors}. Celdas más pequeñas, o una fila por dominio, los representarían mejor.</translation></message>
<message><location filename="../algorithms/parameters/drawing_scene.py"/><source>Colour the blocks by</source>
<translation>Colorear los bloques por</translation></message>
<message><location filename="../algorithms/parameters/drawing_scene.py"/><source>If empty, the first estimate.</source>
<translation>Si se deja vacío, la primera estimación.</translation></message>
<message><location filename="../algorithms/parameters/drawing_scene.py"/><source>Points with Z, such as composites.</source>
<translation>Puntos con Z, como compósitos.</translation></message>
<message><location filename="../algorithms/parameters/drawing_scene.py"/><source>Grade of the samples</source>
<translation>Ley de las muestras</translation></message>
<message><location filename="../algorithms/parameters/drawing_scene.py"/><source>If empty, the grade that was estimated in the blocks is used.</source>
<translation>Si se deja vacío, se usa la ley que se estimó en los bloques.</translation></message>
<message><location filename="../algorithms/parameters/drawing_scene.py"/><source>Surfaces and solids</source>
<translation>Superficies y sólidos</translation></message>
<message><location filename="../algorithms/parameters/drawing_scene.py"/><source>Their outlines are drawn.</source>
<translation>Se dibujan sus contornos.</translation></message>
<message><location filename="../algorithms/parameters/drawing_scene.py"/><source>It has over {limit:,} benches. Use 'Reblock' first.</source>
<translation>Tiene más de {limit:,} bancos. Use antes 'Rebloquear'.</translation></message>
<message><location filename="../algorithms/parameters/drawn_geology.py"/><source>Drawn outlines, lines and dips</source>
<translation>Contornos, líneas y manteos dibujados</translation></message>
<message><location filename="../algorithms/parameters/drawn_geology.py"/><source>Polygons round a unit, lines on its contact, and points on its contact with the fields dip and dip_direction. The field name tells the unit. In plan they need a Z, or a field elevation or bench.</source>
<translation>Polígonos alrededor de una unidad, líneas sobre su contacto, y puntos sobre su contacto con los campos dip y dip_direction. El campo name indica la unidad. En planta necesitan una Z, o un campo elevation o bench.</translation></message>
<message><location filename="../algorithms/parameters/drawn_geology.py"/><source>Frames of the sections</source>
<translation>Marcos de las secciones</translation></message>
<message><location filename="../algorithms/parameters/drawn_geology.py"/><source>From 'Vertical sections', if you drew over its flat layers.</source>
<translation>De 'Secciones verticales', si dibujó sobre sus capas planas.</translation></message>
<message><location filename="../algorithms/parameters/drawn_geology.py"/><source>Outlines: {outlines:,}. Lines and points: {lines:,}. Dips: {dips:,}.</source>
<translation>Contornos: {outlines:,}. Líneas y puntos: {lines:,}. Manteos: {dips:,}.</translation></message>
<message><location filename="../algorithms/parameters/drawn_geology.py"/><source>Drawn with no name</source>
<translation>Dibujado sin nombre</translation></message>
<message><location filename="../algorithms/parameters/drift.py"/><source>Coordinates of the polynomial</source>
<translation>Coordenadas del polinomio</translation></message>
<message><location filename="../algorithms/parameters/drift.py"/><source>Easting, northing and elevation</source>
<translation>Este, norte y cota</translation></message>
<message><location filename="../algorithms/parameters/drift.py"/><source>Easting and northing</source>
<translation>Este y norte</translation></message>
<message><location filename="../algorithms/parameters/drift.py"/><source>Elevation</source>
<translation>Cota</translation></message>
<message><location filename="../algorithms/parameters/drift.py"/><source>The coordinates along which the mean grade may change.</source>
<translation>Las coordenadas a lo largo de las cuales puede cambiar la ley media.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_columns.py"/><source>Collars</source>
<translation>Collares</translation></message>
<message><location filename="../algorithms/parameters/drillhole_columns.py"/><source>Surveys</source>
<translation>Desviaciones</translation></message>
<message><location filename="../algorithms/parameters/drillhole_columns.py"/><source>Hole, depth, azimuth and dip. If you give no surveys, each hole follows the azimuth and dip in the collar table, or else is vertical.</source>
<translation>Sondaje, profundidad, azimut e inclinación. Si no indica desviaciones, cada sondaje sigue el azimut y la inclinación de la tabla de collares o, si no, es vertical.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_columns.py"/><source>Intervals</source>
<translation>Intervalos</translation></message>
<message><location filename="../algorithms/parameters/drillhole_columns.py"/><source>Other intervals</source>
<translation>Otros intervalos</translation></message>
<message><location filename="../algorithms/parameters/drillhole_columns.py"/><source>Domains</source>
<translation>Dominios</translation></message>
<message><location filename="../algorithms/parameters/drillhole_files.py"/><source>{table}: sheet</source>
<translation>{table}: hoja</translation></message>
<message><location filename="../algorithms/parameters/drillhole_files.py"/><source>Interval table {number}</source>
<translation>Tabla de intervalos {number}</translation></message>
<message><location filename="../algorithms/parameters/drillhole_files.py"/><source>Choose the files of the collars and of the intervals.</source>
<translation>Elija los archivos de collares y de intervalos.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_files.py"/><source>{table}: It has no rows.</source>
<translation>{table}: No tiene filas.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_files.py"/><source>It has no headings, so its columns are taken to be: {names}.</source>
<translation>No tiene encabezados, así que se supone que sus columnas son: {names}.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_files.py"/><source>These sheets have intervals too, and are not imported: {sheets}.</source>
<translation>Estas hojas también tienen intervalos, y no se importan: {sheets}.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_files.py"/><source>No sheet is recognised as the surveys, though these have angles: {sheets}. Choose the sheet and its columns under the advanced parameters, or give - as the sheet if there are no surveys.</source>
<translation>No se reconoce ninguna hoja como las desviaciones, aunque estas tienen ángulos: {sheets}. Elija la hoja y sus columnas en los parámetros avanzados, o indique - como hoja si no hay desviaciones.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_files.py"/><source>'{label}' could be any of the sheets {sheets}. Choose one under the advanced parameters.</source>
<translation>'{label}' podría ser cualquiera de las hojas {sheets}. Elija una en los parámetros avanzados.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_outputs.py"/><source>Stop if there is any problem</source>
<translation>Detener si hay algún problema</translation></message>
<message><location filename="../algorithms/parameters/drillhole_outputs.py"/><source>The problems table is still written.</source>
<translation>La tabla de problemas se escribe de todos modos.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_outputs.py"/><source>Problems found</source>
<translation>Problemas encontrados</translation></message>
<message><location filename="../algorithms/parameters/drillhole_outputs.py"/><source>Stopped, as asked, because of {count:,} problems. The first is in the {table} table, {first}: {rule}</source>
<translation>Se detuvo, como se pidió, por {count:,} problemas. El primero está en la tabla {table}, {first}: {rule}</translation></message>
<message><location filename="../algorithms/parameters/drillhole_outputs.py"/><source>Every hole seems to be from underground, so the ground is unknown.</source>
<translation>Todos los sondajes parecen subterráneos, así que se desconoce el terreno.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_outputs.py"/><source>The ground is taken through {count:,} collars. {left:,} are not on it: {holes}.</source>
<translation>El terreno se traza por {count:,} collares. {left:,} no están en él: {holes}.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Angle to add to magnetic azimuths</source>
<translation>Ángulo que se suma a los azimuts magnéticos</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>The grid azimuth of magnetic north, east being positive. It is for a column with a heading such as azimuth_mag.</source>
<translation>El azimut de cuadrícula del norte magnético, positivo hacia el este. Es para una columna con un encabezado como azimuth_mag.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Dip convention</source>
<translation>Convención de la inclinación</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>The sign of most of the drilling is downward</source>
<translation>El signo de la mayor parte de la perforación es hacia abajo</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Negative is downward</source>
<translation>Negativa es hacia abajo</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Positive is downward</source>
<translation>Positiva es hacia abajo</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Inclination from the vertical (0 is straight down)</source>
<translation>Inclinación desde la vertical (0 es vertical hacia abajo)</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>All holes go down, whatever the sign</source>
<translation>Todos los sondajes bajan, sea cual sea el signo</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Whether the survey table gives a downward hole a negative dip or a positive dip, or measures its angles from the vertical.</source>
<translation>Indica si la tabla de desviaciones da a un sondaje descendente una inclinación negativa o positiva, o si mide sus ángulos desde la vertical.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Unit of the depths</source>
<translation>Unidad de las profundidades</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>That of the coordinates</source>
<translation>La de las coordenadas</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Choose it if the depths and the collar coordinates are in different units.</source>
<translation>Elíjala si las profundidades y las coordenadas de los collares están en unidades distintas.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Negative grades</source>
<translation>Leyes negativas</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Are missing</source>
<translation>Son datos faltantes</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Are detection limits</source>
<translation>Son límites de detección</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Are kept</source>
<translation>Se conservan</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Small ones that repeat are detection limits, and others are missing</source>
<translation>Las pequeñas que se repiten son límites de detección, y las demás son faltantes</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>-99, -999 and -9999 are always missing.</source>
<translation>-99, -999 y -9999 siempre son datos faltantes.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>A grade written as ND</source>
<translation>Una ley escrita como ND</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Is not detected, if its column shows a limit</source>
<translation>Es no detectada, si su columna muestra un límite</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Is not detected</source>
<translation>Es no detectada</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Is missing</source>
<translation>Es faltante</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>ND may mean not detected, or not determined. By default, a detection limit in the same column, such as &lt;0.01, is needed to decide. If the column has no detection limit, the run stops until you choose.</source>
<translation>ND puede significar no detectado o no determinado. Por defecto, para decidir hace falta un límite de detección en la misma columna, como &lt;0.01. Si la columna no tiene límite de detección, la ejecución se detiene hasta que usted elija.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>Grade under a detection limit, as a share of the limit</source>
<translation>Ley bajo el límite de detección, como fracción del límite</translation></message>
<message><location filename="../algorithms/parameters/drillhole_tables.py"/><source>With 0.5, an assay that is written as &lt;0.01 becomes 0.005.</source>
<translation>Con 0.5, un ensayo escrito como &lt;0.01 pasa a ser 0.005.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_units.py"/><source>The depths in {headings} seem to be in different units. Convert them to one.</source>
<translation>Las profundidades de {headings} parecen estar en unidades distintas. Conviértalas a una sola.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_units.py"/><source>The depths in {headings} seem to be in another unit than the coordinates. State the unit of the depths under the advanced parameters.</source>
<translation>Las profundidades de {headings} parecen estar en una unidad distinta de la de las coordenadas. Indique la unidad de las profundidades en los parámetros avanzados.</translation></message>
<message><location filename="../algorithms/parameters/drillhole_units.py"/><source>The unit chosen for the depths is used, though {headings} state another.</source>
<translation>Se usa la unidad elegida para las profundidades, aunque {headings} indican otra.</translation></message>
<message><location filename="../algorithms/parameters/file_unit.py"/><source>Its own length unit is {unit:g} m. Leave the unit as it is.</source>
<translation>Su propia unidad de longitud es {unit:g} m. Deje la unidad como está.</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>If empty, all the estimates are used, except those made by nearest neighbour.</source>
<translation>Si se deja vacío, se usan todas las estimaciones, salvo las del vecino más cercano.</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>Unit of grades whose names state none</source>
<translation>Unidad de las leyes cuyo nombre no la indica</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>Unknown: report no metal</source>
<translation>Desconocida: no informar metal</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>%</source>
<translation>%</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>g/t or ppm</source>
<translation>g/t o ppm</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>ppb</source>
<translation>ppb</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>Troy oz/short ton</source>
<translation>oz troy/tonelada corta</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>Troy oz/tonne</source>
<translation>oz troy/tonelada métrica</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>Names such as Zn_pct, Ag_ppm and Au_gpt state their unit.</source>
<translation>Los nombres como Zn_pct, Ag_ppm y Au_gpt indican su unidad.</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>Unit of each grade</source>
<translation>Unidad de cada ley</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>One of %, g/t, ppm, ppb, oz/st and oz/tonne. It overrides the field's name. The unit of Zn is also that of Zn_cap and of their estimates.</source>
<translation>Una de estas: %, g/t, ppm, ppb, oz/st u oz/tonne. Prevalece sobre el nombre del campo. La unidad de Zn es también la de Zn_cap y la de sus estimaciones.</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>More cutoffs</source>
<translation>Más leyes de corte</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>One in each row.</source>
<translation>Una por fila.</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>No grade was chosen, so these are used: {names}.</source>
<translation>No se eligió ninguna ley, así que se usan estas: {names}.</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>Its unit is unknown, so no metal is reported. State the unit.</source>
<translation>Su unidad es desconocida, así que no se informa metal. Indique la unidad.</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>Its unit is {unit}, as stated.</source>
<translation>Su unidad es {unit}, según lo indicado.</translation></message>
<message><location filename="../algorithms/parameters/grades.py"/><source>Its unit is {unit}, going by its name.</source>
<translation>Su unidad es {unit}, según su nombre.</translation></message>
<message><location filename="../algorithms/parameters/ground.py"/><source>Stop at the ground through the collars</source>
<translation>Detenerse en el terreno que pasa por los collares</translation></message>
<message><location filename="../algorithms/parameters/ground.py"/><source>If this is ticked, blocks above a surface through the collars get no grade. That surface comes from the samples' field ground_z. It is not used if the blocks were already limited by a topography.</source>
<translation>Si se marca, los bloques por encima de una superficie que pasa por los collares no reciben ley. Esa superficie proviene del campo ground_z de las muestras. No se usa si los bloques ya se limitaron con una topografía.</translation></message>
<message><location filename="../algorithms/parameters/local_fields.py"/><source>Convention of the local angles</source>
<translation>Convención de los ángulos locales</translation></message>
<message><location filename="../algorithms/parameters/local_fields.py"/><source>GSLIB: azimuth, plunge (negative downward), rake</source>
<translation>GSLIB: azimut, inclinación (negativa hacia abajo), rake</translation></message>
<message><location filename="../algorithms/parameters/local_fields.py"/><source>A plane's dip direction and dip, and the pitch in it</source>
<translation>Dirección de manteo y manteo de un plano, y el pitch en él</translation></message>
<message><location filename="../algorithms/parameters/local_fields.py"/><source>A field of angles that turn the search and the variogram at each place. 'Anisotropy from a surface' writes such fields. Where the field is NULL, the fixed angles are used.</source>
<translation>Un campo de ángulos que giran la búsqueda y el variograma en cada lugar. 'Anisotropía desde una superficie' escribe esos campos. Donde el campo es NULL, se usan los ángulos fijos.</translation></message>
<message><location filename="../algorithms/parameters/local_fields.py"/><source>Local azimuth field</source>
<translation>Campo de azimut local</translation></message>
<message><location filename="../algorithms/parameters/local_fields.py"/><source>Local dip field</source>
<translation>Campo de inclinación local</translation></message>
<message><location filename="../algorithms/parameters/local_fields.py"/><source>Local rake field</source>
<translation>Campo de rake local</translation></message>
<message><location filename="../algorithms/parameters/local_fields.py"/><source>Local angles need their azimuth field.</source>
<translation>Los ángulos locales necesitan su campo de azimut.</translation></message>
<message><location filename="../algorithms/parameters/local_fields.py"/><source>{count:,} rows lack a local angle, and take the fixed ones.</source>
<translation>A {count:,} filas les falta un ángulo local, y toman los fijos.</translation></message>
<message><location filename="../algorithms/parameters/local_fields.py"/><source>{column}: Row {row} needs a number, and has '{cell}'. Correct it or remove it.</source>
<translation>{column}: La fila {row} necesita un número, y tiene '{cell}'. Corríjalo o elimínelo.</translation></message>
<message><location filename="../algorithms/parameters/local_fields.py"/><source>{column}: Row {row} has {value:g}, which is beyond {most}°. If it stands for missing, make it NULL.</source>
<translation>{column}: La fila {row} tiene {value:g}, que excede {most}°. Si significa sin dato, cámbielo a NULL.</translation></message>
<message><location filename="../algorithms/parameters/mesh_files.py"/><source>Distance within which open edges are welded</source>
<translation>Distancia dentro de la cual se sueldan los bordes abiertos</translation></message>
<message><location filename="../algorithms/parameters/mesh_files.py"/><source>In the length unit of the mesh. If empty, the distance is a millionth of the diagonal of the box round the mesh.</source>
<translation>En la unidad de longitud de la malla. Si se deja vacío, la distancia es una millonésima de la diagonal de la caja que rodea la malla.</translation></message>
<message><location filename="../algorithms/parameters/mesh_files.py"/><source>Meshes ({patterns});;All files (*.*)</source>
<translation>Mallas ({patterns});;Todos los archivos (*.*)</translation></message>
<message><location filename="../algorithms/parameters/plan_table.py"/><source>Plan of the estimate</source>
<translation>Plan de estimación</translation></message>
<message><location filename="../algorithms/parameters/plan_table.py"/><source>Setting</source>
<translation>Ajuste</translation></message>
<message><location filename="../algorithms/parameters/plan_table.py"/><source>Value</source>
<translation>Valor</translation></message>
<message><location filename="../algorithms/parameters/plan_table.py"/><source>Each row gives one setting to one grade in one domain, such as: Cu, oxide, estimator, idw. The estimators are ok, sk, idw, nn and none. The settings are: {names}. A later pass needs pass2_factor or pass3_factor, and its rules start with pass2_ or pass3_. A blank grade or domain stands for all. A row for the grade wins over a row for the domain.</source>
<translation>Cada fila da un ajuste a una ley en un dominio, por ejemplo: Cu, óxido, estimator, idw. Los estimadores son ok, sk, idw, nn y none. Los ajustes son: {names}. Una pasada posterior necesita pass2_factor o pass3_factor, y sus reglas empiezan con pass2_ o pass3_. Una ley o un dominio en blanco vale para todos. Una fila de la ley prevalece sobre una fila del dominio.</translation></message>
<message><location filename="../algorithms/parameters/plan_table.py"/><source>'{name}' is not estimated, so the row is not used.</source>
<translation>'{name}' no se estima, así que la fila no se usa.</translation></message>
<message><location filename="../algorithms/parameters/plan_table.py"/><source>{table}, row {row}</source>
<translation>{table}, fila {row}</translation></message>
<message><location filename="../algorithms/parameters/plan_table.py"/><source>'{text}' is not a setting. The settings are: {known}.</source>
<translation>'{text}' no es un ajuste. Los ajustes son: {known}.</translation></message>
<message><location filename="../algorithms/parameters/plan_table.py"/><source>'{text}' in '{name}' is not a number.</source>
<translation>'{text}' en '{name}' no es un número.</translation></message>
<message><location filename="../algorithms/parameters/risk_totals.py"/><source>Report by</source>
<translation>Informar por</translation></message>
<message><location filename="../algorithms/parameters/risk_totals.py"/><source>A field that groups the blocks, such as a mining period. If empty, the blocks are grouped by bench.</source>
<translation>Un campo que agrupa los bloques, como un período de explotación. Si se deja vacío, los bloques se agrupan por banco.</translation></message>
<message><location filename="../algorithms/parameters/risk_totals.py"/><source>Totals of each realisation</source>
<translation>Totales de cada realización</translation></message>
<message><location filename="../algorithms/parameters/risk_totals.py"/><source>Risk report</source>
<translation>Informe de riesgo</translation></message>
<message><location filename="../algorithms/parameters/risk_totals.py"/><source>{title}, P{centile}</source>
<translation>{title}, P{centile}</translation></message>
<message><location filename="../algorithms/parameters/risk_totals.py"/><source>Tonnes at the cutoff</source>
<translation>Toneladas sobre la ley de corte</translation></message>
<message><location filename="../algorithms/parameters/risk_totals.py"/><source>Metal at the cutoff (t)</source>
<translation>Metal sobre la ley de corte (t)</translation></message>
<message><location filename="../algorithms/parameters/risk_totals.py"/><source>The one that the report is headed by. If empty, 0.</source>
<translation>La que encabeza el informe. Si se deja vacía, 0.</translation></message>
<message><location filename="../algorithms/parameters/risk_totals.py"/><source>(blank)</source>
<translation>(en blanco)</translation></message>
<message><location filename="../algorithms/parameters/risk_totals.py"/><source>{tonnes:,.0f} t are not simulated, and are in no total.</source>
<translation>{tonnes:,.0f} t no están simuladas, y no entran en ningún total.</translation></message>
<message><location filename="../algorithms/parameters/sample_domains.py"/><source>Domains to leave out</source>
<translation>Dominios que se omiten</translation></message>
<message><location filename="../algorithms/parameters/sample_domains.py"/><source>Such as the rock outside the solids. Put semicolons between the names.</source>
<translation>Por ejemplo, la roca fuera de los sólidos. Separe los nombres con punto y coma.</translation></message>
<message><location filename="../algorithms/parameters/sample_domains.py"/><source>Domains left out: {names}.</source>
<translation>Dominios omitidos: {names}.</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>The samples of each domain are treated separately.</source>
<translation>Las muestras de cada dominio se tratan por separado.</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>A weight for each sample, such as a declustering weight. If empty, samples are weighted by their length, if they have a length field.</source>
<translation>Un peso para cada muestra, como un peso de desagrupamiento. Si se deja vacío, las muestras se ponderan por su largo, si tienen un campo de largo.</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>Hole field</source>
<translation>Campo de sondaje</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>Length field</source>
<translation>Campo de largo</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>Grades to estimate</source>
<translation>Leyes a estimar</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>More grades</source>
<translation>Más leyes</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>Codes to carry, such as rock type</source>
<translation>Códigos por asignar, como el tipo de roca</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>Choose at least one field of the samples.</source>
<translation>Elija al menos un campo de las muestras.</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>weighted by '{field}'</source>
<translation>ponderadas por '{field}'</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>weighted by length</source>
<translation>ponderadas por largo</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>weighted equally</source>
<translation>ponderadas por igual</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>{layer}: No sample has a value of {names}, with a domain and a weight where those are used.</source>
<translation>{layer}: Ninguna muestra tiene valor de {names}, con dominio y peso cuando estos se usan.</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>{count:,} samples have no domain, and are left out.</source>
<translation>{count:,} muestras no tienen dominio, y se excluyen.</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>These domains have no usable {names}: {domains}.</source>
<translation>Estos dominios no tienen valores utilizables de {names}: {domains}.</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>No sample has a position with Z. Choose the elevation field under the advanced parameters, or give the points a Z.</source>
<translation>Ninguna muestra tiene una posición con Z. Elija el campo de cota en los parámetros avanzados, o asigne Z a los puntos.</translation></message>
<message><location filename="../algorithms/parameters/samples.py"/><source>{count:,} samples lack a position or an elevation, and are left out.</source>
<translation>{count:,} muestras no tienen posición o cota, y se excluyen.</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Convention of the angles</source>
<translation>Convención de los ángulos</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Leapfrog: dip azimuth, dip, pitch</source>
<translation>Leapfrog: azimut de manteo, manteo, pitch</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Datamine: angles 1, 2 and 3, with radii along X, Y and Z</source>
<translation>Datamine: ángulos 1, 2 y 3, con radios en X, Y y Z</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Vulcan: bearing, plunge, dip</source>
<translation>Vulcan: rumbo (bearing), inmersión (plunge), manteo (dip)</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Type the three angles as the azimuth, the dip and the rake, in the order in which your choice lists them.</source>
<translation>Escriba los tres ángulos como azimut, inclinación y rake, en el orden en que los enumera la opción elegida.</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Datamine's rotation axes</source>
<translation>Ejes de rotación de Datamine</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>1 is X, 2 is Y and 3 is Z.</source>
<translation>1 es X, 2 es Y y 3 es Z.</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>In the blocks' length unit. If all three radii are empty, the search is sized to reach the next holes. Every block of a domain is then estimated or, if there are no domains, every block in drilled ground. If you give only some radii, the others follow in the same proportions as the variogram's ranges.</source>
<translation>En la unidad de longitud de los bloques. Si los tres radios están vacíos, la búsqueda se dimensiona para alcanzar los sondajes vecinos. Se estiman entonces todos los bloques de un dominio o, si no hay dominios, todos los de la zona perforada. Si indica solo algunos radios, los demás siguen las proporciones de los alcances del variograma.</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Search radius, major</source>
<translation>Radio de búsqueda, mayor</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Search radius, semi-major</source>
<translation>Radio de búsqueda, semimayor</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Search radius, minor</source>
<translation>Radio de búsqueda, menor</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>In degrees, as in GSLIB unless you choose another convention. If empty, the variogram's angle is used, or 0 if there is no variogram.</source>
<translation>En grados, como en GSLIB salvo que elija otra convención. Si se deja vacío, se usa el ángulo del variograma, o 0 si no hay variograma.</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Search azimuth (major axis, clockwise from north)</source>
<translation>Azimut de búsqueda (eje mayor, en sentido horario desde el norte)</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Search dip (major axis's plunge, negative downward)</source>
<translation>Inclinación de búsqueda (inmersión del eje mayor, negativa hacia abajo)</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Search rake (positive lowers the right side)</source>
<translation>Rake de búsqueda (positivo baja el lado derecho)</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Search shape</source>
<translation>Forma de la búsqueda</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Ellipsoid</source>
<translation>Elipsoide</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Box round the ellipsoid</source>
<translation>Caja que envuelve al elipsoide</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>With either shape, the nearest samples are taken first, and distances are measured in the shape of the ellipsoid.</source>
<translation>Con cualquiera de las dos formas se toman primero las muestras más cercanas, y las distancias se miden según la forma del elipsoide.</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Fewest samples</source>
<translation>Mínimo de muestras</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>If empty, 4.</source>
<translation>Si se deja vacío, 4.</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Most samples (0 = all)</source>
<translation>Máximo de muestras (0 = todas)</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Most samples from one hole (0 = no cap)</source>
<translation>Máximo de muestras por sondaje (0 = sin límite)</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>If empty, 6 when the samples have a hole field.</source>
<translation>Si se deja vacío, 6 cuando las muestras tienen un campo de sondaje.</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Fewest holes</source>
<translation>Mínimo de sondajes</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>A block needs samples from at least this many holes.</source>
<translation>Un bloque necesita muestras de al menos este número de sondajes.</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>The three axes of the search divide the space round a block into 8 octants.</source>
<translation>Los tres ejes de la búsqueda dividen el espacio en torno a un bloque en 8 octantes.</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Most samples in one octant (0 = no cap)</source>
<translation>Máximo de muestras por octante (0 = sin límite)</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Fewest octants with samples</source>
<translation>Mínimo de octantes con muestras</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Fewest samples for an octant to count</source>
<translation>Mínimo de muestras para que cuente un octante</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Pass {number}: factor on the first pass's radii</source>
<translation>Pasada {number}: factor sobre los radios de la primera pasada</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>If the previous pass finds too few samples, holes or octants for a block, the block is searched again. The radii are then those of the first pass, multiplied by this factor. If you give no radii and no factors, later passes are added for you.</source>
<translation>Si la pasada anterior encuentra muy pocas muestras, sondajes u octantes para un bloque, se busca de nuevo. Los radios son entonces los de la primera pasada, multiplicados por este factor. Si no indica radios ni factores, las pasadas siguientes se agregan solas.</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Pass {number}: {rule}</source>
<translation>Pasada {number}: {rule}</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>If empty, as in the pass before.</source>
<translation>Si se deja vacío, igual que en la pasada anterior.</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Convention of the search's angles</source>
<translation>Convención de los ángulos de búsqueda</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Datamine's convention needs all three radii, along its X, Y and Z.</source>
<translation>La convención de Datamine necesita los tres radios, en sus ejes X, Y y Z.</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>Pass {number}</source>
<translation>Pasada {number}</translation></message>
<message><location filename="../algorithms/parameters/search.py"/><source>It has settings, but it or the pass before has no factor on the radii.</source>
<translation>Tiene parámetros, pero a ella o a la pasada anterior le falta el factor sobre los radios.</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>Any sample with a higher grade is cut down to this grade.</source>
<translation>Toda muestra de ley más alta se acota a esta ley.</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>High grade</source>
<translation>Ley alta</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>A sample above this grade, after any cap, is used only for blocks within the 'Greatest distance for a high grade'.</source>
<translation>Una muestra que supera esta ley, tras aplicar la ley tope, solo se usa en los bloques dentro de la 'Distancia máxima para una ley alta'.</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>Greatest distance for a high grade</source>
<translation>Distancia máxima para una ley alta</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>It is measured along the major axis of the search. Along the other axes it is shorter, in the same proportion as the radii.</source>
<translation>Se mide en el eje mayor de la búsqueda. En los otros ejes es más corta, en la misma proporción que los radios.</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>Soft boundaries</source>
<translation>Fronteras blandas</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>Blocks of domain</source>
<translation>Bloques del dominio</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>Also take samples of</source>
<translation>Toman también muestras de</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>Within distance</source>
<translation>Hasta la distancia</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>Each row lets the blocks of one domain use the samples of another domain. For both directions, give two rows. The distance is measured from the block's centre, along the major axis of the search. Along the other axes it is shorter, in the same proportion as the radii. If the distance is empty, the whole search is used.</source>
<translation>Cada fila permite a los bloques de un dominio usar las muestras de otro dominio. Para ambos sentidos, indique dos filas. La distancia se mide desde el centro del bloque, en el eje mayor de la búsqueda. En los otros ejes es más corta, en la misma proporción que los radios. Si la distancia está vacía, se usa toda la búsqueda.</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>Searches by grade and domain</source>
<translation>Búsquedas por ley y dominio</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>A table that gives a different search to each grade or domain. Its columns are variable (the grade), domain, and any of: {names}. For the rules of later passes, start the column's name with pass2_ or pass3_. A row with a blank variable or domain applies to all grades or all domains. A blank setting takes its value from such a general row, or else from this dialog. A row for the grade wins over a row for the domain.</source>
<translation>Una tabla que da una búsqueda distinta a cada ley o dominio. Sus columnas son variable (la ley), domain y cualquiera de estas: {names}. Para las reglas de las pasadas siguientes, empiece el nombre de la columna con pass2_ o pass3_. Una fila con variable o domain en blanco vale para todas las leyes o todos los dominios. Un ajuste en blanco toma su valor de una fila general de ese tipo o, si no, de este diálogo. Una fila de la ley prevalece sobre una fila del dominio.</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>A cap or a high grade is that of one grade. Estimate one at a time, or give each its own in the table of searches.</source>
<translation>Una ley tope o una ley alta corresponde a una sola ley. Estime una a la vez, o indique la de cada una en la tabla de búsquedas.</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>Each row takes two domains and a distance.</source>
<translation>Cada fila lleva dos dominios y una distancia.</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>A row needs two different domains, and a distance over 0 or none, not: {row}.</source>
<translation>Una fila necesita dos dominios distintos y una distancia mayor que 0 o vacía, no: {row}.</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>These columns are not used: {names}.</source>
<translation>Estas columnas no se usan: {names}.</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>{table}: It has no column of a search, such as radius_major or max_samples.</source>
<translation>{table}: No tiene ninguna columna de búsqueda, como radius_major o max_samples.</translation></message>
<message><location filename="../algorithms/parameters/search_controls.py"/><source>An earlier row has the same variable and domain.</source>
<translation>Una fila anterior tiene la misma variable y el mismo dominio.</translation></message>
<message><location filename="../algorithms/parameters/stated_variograms.py"/><source>Variograms set by hand</source>
<translation>Variogramas definidos a mano</translation></message>
<message><location filename="../algorithms/parameters/stated_variograms.py"/><source>One row for each structure, as in a variogram table. These models are kept as they are for their variable and domain, and the report draws them over their points.</source>
<translation>Una fila por estructura, como en una tabla de variogramas. Estos modelos se conservan tal cual para su variable y su dominio, y el informe los dibuja sobre sus puntos.</translation></message>
<message><location filename="../algorithms/parameters/stated_variograms.py"/><source>Borrowed variograms</source>
<translation>Variogramas prestados</translation></message>
<message><location filename="../algorithms/parameters/stated_variograms.py"/><source>From grade</source>
<translation>De la ley</translation></message>
<message><location filename="../algorithms/parameters/stated_variograms.py"/><source>From domain</source>
<translation>Del dominio</translation></message>
<message><location filename="../algorithms/parameters/stated_variograms.py"/><source>A grade in a domain takes the model of another, with the total sill changed to its own variance. A blank grade or domain stands for all. A blank 'From grade' or 'From domain' is the borrower's own.</source>
<translation>Una ley en un dominio toma el modelo de otra, con la meseta total ajustada a su propia varianza. Una ley o un dominio en blanco vale para todos. Si 'De la ley' o 'Del dominio' queda en blanco, se usa el propio.</translation></message>
<message><location filename="../algorithms/parameters/stated_variograms.py"/><source>'{name}' is not one of the grades, so its rows are not used.</source>
<translation>'{name}' no es una de las leyes, por lo que sus filas no se usan.</translation></message>
<message><location filename="../algorithms/parameters/stated_variograms.py"/><source>Each row needs a grade or a domain to borrow from.</source>
<translation>Cada fila necesita una ley o un dominio del cual tomar el modelo.</translation></message>
<message><location filename="../algorithms/parameters/table_files.py"/><source>Tables ({patterns});;All files (*.*)</source>
<translation>Tablas ({patterns});;Todos los archivos (*.*)</translation></message>
<message><location filename="../algorithms/parameters/target_blocks.py"/><source>Each block then takes only the samples of its own domain.</source>
<translation>Así, cada bloque toma solo las muestras de su propio dominio.</translation></message>
<message><location filename="../algorithms/parameters/target_blocks.py"/><source>Discretisation points along {axis}</source>
<translation>Puntos de discretización en {axis}</translation></message>
<message><location filename="../algorithms/parameters/target_blocks.py"/><source>A block's grade is averaged over a grid of points. With 1 x 1 x 1 it is the grade at the block's centre.</source>
<translation>La ley de un bloque se promedia sobre una malla de puntos. Con 1 x 1 x 1 es la ley en el centro del bloque.</translation></message>
<message><location filename="../algorithms/parameters/target_blocks.py"/><source>It has a row for each domain of a block, so '{field}' is the domain field.</source>
<translation>Tiene una fila por cada dominio de un bloque, por lo que '{field}' es el campo de dominio.</translation></message>
<message><location filename="../algorithms/parameters/target_blocks.py"/><source>The blocks have a domain field, so choose that of the samples too.</source>
<translation>Los bloques tienen un campo de dominio, así que elija también el de las muestras.</translation></message>
<message><location filename="../algorithms/parameters/target_blocks.py"/><source>It has a row for each domain of a block, but no domain field was chosen. All are treated alike.</source>
<translation>Tiene una fila por cada dominio de un bloque, pero no se eligió un campo de dominio. Todas se tratan por igual.</translation></message>
<message><location filename="../algorithms/parameters/target_blocks.py"/><source>No sample is in reach of any block. The samples span {samples}, and the blocks {blocks}. Check the CRS, the elevations, and that easting and northing are not swapped.</source>
<translation>Ninguna muestra está al alcance de ningún bloque. Las muestras abarcan {samples}, y los bloques, {blocks}. Revise el SRC, las cotas y que el este y el norte no estén intercambiados.</translation></message>
<message><location filename="../algorithms/parameters/target_blocks.py"/><source>Every sample is at elevation 0. If that is wrong, choose the elevation field.</source>
<translation>Todas las muestras están en la cota 0. Si eso es un error, elija el campo de cota.</translation></message>
<message><location filename="../algorithms/parameters/target_blocks.py"/><source>{layer}: The samples have no Z, or are all at 0, and the model has several benches. Choose the elevation field under the advanced parameters.</source>
<translation>{layer}: Las muestras no tienen Z, o están todas en 0, y el modelo tiene varios bancos. Elija el campo de cota en los parámetros avanzados.</translation></message>
<message><location filename="../algorithms/parameters/target_blocks.py"/><source>The samples have no elevation, and there is one bench, so the estimate is in 2D.</source>
<translation>Las muestras no tienen cota y hay un solo banco, así que la estimación es en 2D.</translation></message>
<message><location filename="../algorithms/parameters/text_columns.py"/><source>Columns to keep as text</source>
<translation>Columnas que se conservan como texto</translation></message>
<message><location filename="../algorithms/parameters/text_columns.py"/><source>Type the names of the columns, with semicolons between them. Use this for codes that look like numbers.</source>
<translation>Escriba los nombres de las columnas, separados por punto y coma. Sirve para los códigos que parecen números.</translation></message>
<message><location filename="../algorithms/parameters/unassayed.py"/><source>Unassayed core</source>
<translation>Testigo sin ensayar</translation></message>
<message><location filename="../algorithms/parameters/unassayed.py"/><source>Is barren, in holes that have assays</source>
<translation>Es estéril, en los sondajes que tienen ensayos</translation></message>
<message><location filename="../algorithms/parameters/unassayed.py"/><source>Is ignored</source>
<translation>Se ignora</translation></message>
<message><location filename="../algorithms/parameters/unassayed.py"/><source>Every blank is barren</source>
<translation>Todo blanco es estéril</translation></message>
<message><location filename="../algorithms/parameters/unassayed.py"/><source>By default, core with no assay at all is barren. If an interval was assayed for only some elements, the other elements stay missing. The grades of lost core also stay missing. Holes with no assays are left out.</source>
<translation>Por defecto, el testigo sin ningún ensayo es estéril. Si un intervalo se ensayó solo por algunos elementos, los demás elementos quedan como datos faltantes. También quedan así las leyes del testigo perdido. Los sondajes sin ensayos se excluyen.</translation></message>
<message><location filename="../algorithms/parameters/unassayed.py"/><source>Grade of barren core</source>
<translation>Ley del testigo estéril</translation></message>
<message><location filename="../algorithms/parameters/unassayed.py"/><source>If empty, 0. It applies to commodities, and not to density, recovery, SiO2 or LOI.</source>
<translation>Si se deja vacío, 0. Se aplica a los elementos de interés, y no a la densidad, la recuperación, SiO2 ni LOI.</translation></message>
<message><location filename="../algorithms/parameters/unassayed.py"/><source>Grade of barren core, by field</source>
<translation>Ley del testigo estéril, por campo</translation></message>
<message><location filename="../algorithms/parameters/unassayed.py"/><source>Each row gives one field a grade that replaces the 'Grade of barren core'. If you leave a row's grade empty, that field stays missing in barren core.</source>
<translation>Cada fila da a un campo una ley que reemplaza la 'Ley del testigo estéril'. Si deja vacía la ley de una fila, ese campo queda como dato faltante en el testigo estéril.</translation></message>
<message><location filename="../algorithms/parameters/unassayed.py"/><source>Unassayed core is given: {grades}.</source>
<translation>Al testigo sin ensayar se le asigna: {grades}.</translation></message>
<message><location filename="../algorithms/parameters/unassayed.py"/><source>These stay missing in unassayed core: {names}.</source>
<translation>Estos quedan como faltantes en el testigo sin ensayar: {names}.</translation></message>
<message><location filename="../algorithms/parameters/unassayed.py"/><source>It takes pairs of a field and a number.</source>
<translation>Requiere pares de un campo y un número.</translation></message>
<message><location filename="../algorithms/parameters/uncomposited.py"/><source>Use samples that are not composited</source>
<translation>Usar muestras sin compositar</translation></message>
<message><location filename="../algorithms/parameters/uncomposited.py"/><source>If this is not ticked, samples are refused when their unequal lengths, or the unassayed core between them, would bias the mean.</source>
<translation>Si no se marca, las muestras se rechazan cuando sus largos desiguales, o el testigo sin ensayar entre ellas, sesgarían la media.</translation></message>
<message><location filename="../algorithms/parameters/uncomposited.py"/><source>, domain '{name}'</source>
<translation>, dominio '{name}'</translation></message>
<message><location filename="../algorithms/parameters/uncomposited.py"/><source>{subject}: {problem} They were composited by domain, so choose the domain field, or composite them again without domains.</source>
<translation>{subject}: {problem} Se compositaron por dominio, así que elija el campo de dominio, o vuelva a compositarlas sin dominios.</translation></message>
<message><location filename="../algorithms/parameters/uncomposited.py"/><source>{subject}: {problem} Composite them first, with 'Composite drillholes'. To go on regardless, tick '{flag}' under the advanced parameters.</source>
<translation>{subject}: {problem} Composítelas primero, con 'Compositar sondajes'. Para seguir de todos modos, marque '{flag}' en los parámetros avanzados.</translation></message>
<message><location filename="../algorithms/parameters/uncomposited.py"/><source>The samples are of very unequal length, from {bias.shortest:.3g} to {bias.longest:.3g}. Taken as equal their mean is {bias.plain:.4g}, and by length it is {bias.true:.4g}.</source>
<translation>Las muestras tienen longitudes muy desiguales, de {bias.shortest:.3g} a {bias.longest:.3g}. Tomadas como iguales su media es {bias.plain:.4g}, y por longitud es {bias.true:.4g}.</translation></message>
<message><location filename="../algorithms/parameters/uncomposited.py"/><source>The samples leave out the core that was not assayed. Their mean is {bias.plain:.4g}, and with that core as barren it is {bias.true:.4g}.</source>
<translation>Las muestras omiten el testigo que no se ensayó. Su media es {bias.plain:.4g}, y con ese testigo como estéril es {bias.true:.4g}.</translation></message>
<message><location filename="../algorithms/parameters/variogram.py"/><source>One row for each structure: type, sill, range_major, range_semi, range_minor, azimuth, dip, rake and, if needed, exponent, variable, variable2 and domain. The sill is the contribution of that structure alone, and not a running total. Ranges are practical ranges. Type inf for an infinite range. Angles are as in GSLIB, so dip is the plunge of the major axis, negative downward.</source>
<translation>Una fila por estructura: type, sill, range_major, range_semi, range_minor, azimuth, dip, rake y, si se necesitan, exponent, variable, variable2 y domain. La meseta (sill) es el aporte de esa sola estructura, y no un total acumulado. Los alcances son prácticos. Escriba inf para un alcance infinito. Los ángulos son como en GSLIB, así que dip es la inclinación del eje mayor, negativa hacia abajo.</translation></message>
<message><location filename="../algorithms/parameters/variogram.py"/><source>Variogram table (with none, one is fitted)</source>
<translation>Tabla de variograma (si no hay, se ajusta uno)</translation></message>
<message><location filename="../algorithms/parameters/variogram.py"/><source>Variogram structures, in place of a table</source>
<translation>Estructuras del variograma, en lugar de una tabla</translation></message>
<message><location filename="../algorithms/parameters/variogram.py"/><source>Fitted variogram, if none was given</source>
<translation>Variograma ajustado, si no se indicó ninguno</translation></message>
<message><location filename="../algorithms/parameters/variogram.py"/><source>There is both a variogram table and typed structures. Clear one.</source>
<translation>Hay una tabla de variograma y también estructuras escritas a mano. Deje solo una de las dos opciones.</translation></message>
<message><location filename="../algorithms/parameters/variogram.py"/><source>Typed structures</source>
<translation>Estructuras escritas a mano</translation></message>
<message><location filename="../algorithms/parameters/variogram.py"/><source>No variogram was given, so one is fitted automatically, and nobody has looked at it. Before you rely on the result, see it over its points with 'Fit variogram' or the variogram editor.</source>
<translation>No se indicó un variograma, así que se ajusta uno automáticamente, y nadie lo ha revisado. Antes de confiar en el resultado, véalo sobre sus puntos experimentales con 'Ajustar variograma' o el editor de variogramas.</translation></message>
<message><location filename="../algorithms/parameters/variogram.py"/><source>Cokriging needs at least two grades.</source>
<translation>El cokriging necesita al menos dos leyes.</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>Measure</source>
<translation>Medida</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>The correlogram and the pairwise relative variogram are less erratic than the semivariogram for skewed grades.</source>
<translation>Con leyes asimétricas, el correlograma y el variograma relativo por pares son menos erráticos que el semivariograma.</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>Lag</source>
<translation>Paso</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>The distance between one point of the variogram and the next. If empty, the lags reach about half way across the samples.</source>
<translation>La distancia entre un punto del variograma y el siguiente. Si está vacío, los pasos llegan hasta cerca de la mitad de la extensión de las muestras.</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>Number of lags</source>
<translation>Número de pasos</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>If empty, the lags reach about half way across the samples.</source>
<translation>Si se deja vacío, los pasos cubren cerca de la mitad de la extensión de las muestras.</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>Second grade, for a cross variogram</source>
<translation>Segunda ley, para un variograma cruzado</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>Threshold, for an indicator</source>
<translation>Umbral, para un indicador</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>The indicator is 1 where the grade is at or under this threshold, and 0 elsewhere. If empty, the median grade is used.</source>
<translation>El indicador vale 1 donde la ley es menor o igual que este umbral, y 0 en el resto. Si se deja vacío, se usa la ley mediana.</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>Order p</source>
<translation>Orden p</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>The power of each difference, for the measure of order p.</source>
<translation>La potencia de cada diferencia, para la medida de orden p.</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>A threshold is for an indicator. Choose that measure, or clear it.</source>
<translation>El umbral es para un indicador. Elija esa medida, o borre el umbral.</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>The indicator is 1 at or under {threshold:g}.</source>
<translation>El indicador es 1 para valores menores o iguales que {threshold:g}.</translation></message>
<message><location filename="../algorithms/parameters/variogram_lags.py"/><source>Every sample has the same value, so there is nothing to measure.</source>
<translation>Todas las muestras tienen el mismo valor, así que no hay nada que medir.</translation></message>
<message><location filename="../algorithms/parameters/vein_walls.py"/><source>Hanging-wall points</source>
<translation>Puntos de caja techo</translation></message>
<message><location filename="../algorithms/parameters/vein_walls.py"/><source>Footwall points</source>
<translation>Puntos de caja piso</translation></message>
<message><location filename="../algorithms/parameters/vein_walls.py"/><source>Field that names the veins</source>
<translation>Campo que nombra las vetas</translation></message>
<message><location filename="../algorithms/parameters/vein_walls.py"/><source>Intercepts with different names are never of one lens, and each name gets its own solid. If empty, a field called vein is used if there is one.</source>
<translation>Los interceptos con nombres distintos nunca son de un mismo lente, y cada nombre recibe su propio sólido. Si se deja vacío, se usa el campo vein, si existe.</translation></message>
<message><location filename="../algorithms/parameters/vein_walls.py"/><source>The intercepts make {count} lenses, with these numbers of holes: {sizes}.</source>
<translation>Los interceptos forman {count} lentes, con estas cantidades de sondajes: {sizes}.</translation></message>
<message><location filename="../algorithms/parameters/vein_walls.py"/><source>These barren holes are pinch-outs: {holes}.</source>
<translation>Estos sondajes estériles son acuñamientos: {holes}.</translation></message>
<message><location filename="../algorithms/resources/__init__.py"/><source>Resources</source>
<translation>Recursos</translation></message>
<message><location filename="../algorithms/resources/compared_blocks.py"/><source>The blocks give {found:,.10g} for '{name}', and their statement has {stated:,.10g}. They have changed since it was made, or it is of other blocks.</source>
<translation>Los bloques dan {found:,.10g} para '{name}', y su declaración tiene {stated:,.10g}. Han cambiado desde que se hizo, o es de otros bloques.</translation></message>
<message><location filename="../algorithms/resources/comparemodels.py"/><source>Compare block models</source>
<translation>Comparar modelos de bloques</translation></message>
<message><location filename="../algorithms/resources/comparemodels.py"/><source>waterfall, reconciliation, change, difference, previous estimate, update</source>
<translation>cascada, conciliación, cambio, diferencia, estimación anterior, actualización</translation></message>
<message><location filename="../algorithms/resources/comparemodels.py"/><source>Explains the change in tonnes and metal from one block model to another. The causes are ground gained, ground lost, domain, grade, density, cutoff, class and constraint, and they add up to the whole change. The models may have different sizes, origins, azimuths and sub-blocks.

Each model is counted as 'Resource statement' counts it, with its fractions, classes, pit and underground shapes. Under the advanced parameters, the earlier model may have its own grade, cutoff and density. Or give each model's statement table, and all its settings are used.

The page has a waterfall for the tonnes and for each metal. The layer shows where the metal rose and fell, with the main cause in each block.</source>
<translation>Explica el cambio de toneladas y de metal de un modelo de bloques a otro. Las causas son terreno ganado, terreno perdido, dominio, ley, densidad, ley de corte, categoría y restricción, y suman el cambio total. Los modelos pueden tener distintos tamaños, orígenes, azimuts y subbloques.

Cada modelo se cuenta como en 'Declaración de recursos', con sus fracciones, categorías, rajo y caserones. En los parámetros avanzados, el modelo anterior puede tener su propia ley, ley de corte y densidad. O bien indique la tabla de la declaración de cada modelo, y se usarán todos sus ajustes.

La página tiene un gráfico de cascada para las toneladas y para cada metal. La capa muestra dónde subió y dónde bajó el metal, con la causa principal en cada bloque.</translation></message>
<message><location filename="../algorithms/resources/comparison.py"/><source>The earlier blocks are in {old}, and the later in {new}. Blocks cannot be reprojected, so both models must be made in one CRS.</source>
<translation>Los bloques anteriores están en {old}, y los posteriores en {new}. Los bloques no se pueden reproyectar, así que ambos modelos deben hacerse en un mismo SRC.</translation></message>
<message><location filename="../algorithms/resources/comparison.py"/><source>The two models have different length units, so their grids do not meet.</source>
<translation>Los dos modelos tienen distintas unidades de longitud, así que sus mallas no coinciden.</translation></message>
<message><location filename="../algorithms/resources/comparison.py"/><source>Only the later model reports these, so they are left out: {names}.</source>
<translation>Solo el modelo posterior informa estas leyes, así que se omiten: {names}.</translation></message>
<message><location filename="../algorithms/resources/comparison.py"/><source>The two models have no estimated rock in common, so the whole change is ground gained and lost. Check that they are in the same coordinates.</source>
<translation>Los dos modelos no tienen roca estimada en común, así que todo el cambio es terreno ganado y perdido. Compruebe que estén en las mismas coordenadas.</translation></message>
<message><location filename="../algorithms/resources/comparison.py"/><source>The earlier cutoff is on '{name}', which cannot be worked out from the later grades. So all the rock that crossed the cutoff is counted under the cutoff, even if its grade or a price moved it.</source>
<translation>La ley de corte anterior se aplica a '{name}', que no se puede calcular con las leyes posteriores. Por eso toda la roca que cruzó la ley de corte se atribuye a la ley de corte, aunque la haya movido su ley o un precio.</translation></message>
<message><location filename="../algorithms/resources/comparison.py"/><source>The two models have no domain of the same name, so every change of grade and density is counted under the domain.</source>
<translation>Los dos modelos no tienen ningún dominio con el mismo nombre, así que todo cambio de ley y de densidad se atribuye al dominio.</translation></message>
<message><location filename="../algorithms/resources/comparison_outputs.py"/><source>Change by cause</source>
<translation>Cambio por causa</translation></message>
<message><location filename="../algorithms/resources/comparison_outputs.py"/><source>Blocks that changed</source>
<translation>Bloques que cambiaron</translation></message>
<message><location filename="../algorithms/resources/comparison_outputs.py"/><source>Change in the resource</source>
<translation>Cambio en el recurso</translation></message>
<message><location filename="../algorithms/resources/comparison_outputs.py"/><source>Change in the tonnes</source>
<translation>Cambio en las toneladas</translation></message>
<message><location filename="../algorithms/resources/comparison_outputs.py"/><source>Change in the metal (t)</source>
<translation>Cambio en el metal (t)</translation></message>
<message><location filename="../algorithms/resources/comparison_outputs.py"/><source>Earlier tonnes</source>
<translation>Toneladas anteriores</translation></message>
<message><location filename="../algorithms/resources/comparison_outputs.py"/><source>Earlier metal (t)</source>
<translation>Metal anterior (t)</translation></message>
<message><location filename="../algorithms/resources/comparison_outputs.py"/><source>Later tonnes</source>
<translation>Toneladas posteriores</translation></message>
<message><location filename="../algorithms/resources/comparison_outputs.py"/><source>Later metal (t)</source>
<translation>Metal posterior (t)</translation></message>
<message><location filename="../algorithms/resources/comparison_outputs.py"/><source>The tonnes went from {before:,.1f} to {after:,.1f}.</source>
<translation>Las toneladas pasaron de {before:,.1f} a {after:,.1f}.</translation></message>
<message><location filename="../algorithms/resources/comparison_outputs.py"/><source>Break-even NSR: {costs}</source>
<translation>NSR de equilibrio: {costs}</translation></message>
<message><location filename="../algorithms/resources/comparison_outputs.py"/><source>Pit</source>
<translation>Rajo</translation></message>
<message><location filename="../algorithms/resources/comparison_outputs.py"/><source>Underground shapes</source>
<translation>Formas subterráneas</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>Earlier blocks</source>
<translation>Bloques anteriores</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>Later blocks</source>
<translation>Bloques posteriores</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>Other grades</source>
<translation>Otras leyes</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>If empty, a pit's break-even cutoff, or else 0.</source>
<translation>Si se deja vacío, la ley de corte de equilibrio del rajo o, si no la hay, 0.</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>If empty, the field called domain, if both models have one.</source>
<translation>Si se deja vacío, el campo llamado domain, si ambos modelos lo tienen.</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>If empty, as for the later blocks.</source>
<translation>Si se deja vacío, igual que en los bloques posteriores.</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>Earlier grade</source>
<translation>Ley anterior</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>Earlier cutoff</source>
<translation>Ley de corte anterior</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>Earlier density</source>
<translation>Densidad anterior</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>Earlier density field</source>
<translation>Campo de densidad anterior</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>The table that 'Resource statement' made of these blocks. They are then counted with all the settings of that statement.</source>
<translation>La tabla que 'Declaración de recursos' hizo de estos bloques. Se cuentan entonces con todos los ajustes de esa declaración.</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>Earlier statement</source>
<translation>Declaración anterior</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>Later statement</source>
<translation>Declaración posterior</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>Name of the earlier model on the page</source>
<translation>Nombre del modelo anterior en la página</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>Name of the later model on the page</source>
<translation>Nombre del modelo posterior en la página</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>{layer}: It does not hold the settings of a statement. Choose the table as 'Resource statement' wrote it, or leave it out and give the grade and the cutoff.</source>
<translation>{layer}: No contiene los ajustes de una declaración. Elija la tabla tal como la escribió 'Declaración de recursos', u omítala e indique la ley y la ley de corte.</translation></message>
<message><location filename="../algorithms/resources/comparison_settings.py"/><source>A statement gives its blocks all their settings, so these would not be used: {names}. Clear them, or leave the statement out.</source>
<translation>Una declaración da a sus bloques todos sus ajustes, así que estos no se usarían: {names}. Bórrelos, u omita la declaración.</translation></message>
<message><location filename="../algorithms/resources/cut_solid.py"/><source>Traces, if the topography was made from their collars</source>
<translation>Trazas, si la topografía se hizo con sus collares</translation></message>
<message><location filename="../algorithms/resources/cut_solid.py"/><source>Such a surface is a guess, so the run tells how much of the solid it cuts off.</source>
<translation>Esa superficie es una suposición, y por eso se informa cuánto recorta del sólido.</translation></message>
<message><location filename="../algorithms/resources/cut_solid.py"/><source>Caution on the part of the solid that is cut off</source>
<translation>Advertencia sobre la parte recortada del sólido</translation></message>
<message><location filename="../algorithms/resources/cut_solid.py"/><source>{share:.0%} of the solid is above the surface through the collars, but over none of them, so it may be rock or air. Give the topography, or the surface from 'Topography from collars'. If the solid already stops at the ground, untick 'Stop at the ground through the collars'.</source>
<translation>El {share:.0%} del sólido está sobre la superficie que pasa por los collares, pero no encima de ninguno, así que puede ser roca o aire. Indique la topografía, o la superficie de 'Topografía desde los collares'. Si el sólido ya termina en el terreno, desmarque 'Detenerse en el terreno que pasa por los collares'.</translation></message>
<message><location filename="../algorithms/resources/cut_solid.py"/><source>{share:.0%} of the solid, or {volume:,.0f} m³, is above the surface through the collars, and is not counted. If the ground rises between the holes, that is rock: give the topography.</source>
<translation>El {share:.0%} del sólido, o sea {volume:,.0f} m³, está sobre la superficie que pasa por los collares, y no se cuenta. Si el terreno sube entre los sondajes, eso es roca: indique la topografía.</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Drill spacing</source>
<translation>Espaciamiento de sondajes</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>In the blocks' length unit. If empty, it is judged from the samples or the estimate.</source>
<translation>En la unidad de longitud de los bloques. Si se deja vacío, se deduce de las muestras o de la estimación.</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Samples, to judge the drill spacing</source>
<translation>Muestras, para deducir el espaciamiento de sondajes</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Geometric error by bench</source>
<translation>Error geométrico por banco</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Geometric error in total</source>
<translation>Error geométrico total</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Ore outlines</source>
<translation>Contornos del mineral</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Transitive covariogram</source>
<translation>Covariograma transitivo</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Geometric error report</source>
<translation>Informe de error geométrico</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Standard error of the total (%), at the first cutoff</source>
<translation>Error estándar del total (%), a la primera ley de corte</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Standard error of the total (t), at the first cutoff</source>
<translation>Error estándar del total (t), a la primera ley de corte</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Blocks in a selective mining unit along {axis}</source>
<translation>Bloques por unidad selectiva de explotación en {axis}</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>The outline is drawn on cells of this many blocks.</source>
<translation>El contorno se traza sobre celdas de esta cantidad de bloques.</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Geometric error</source>
<translation>Error geométrico</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>transitive geostatistics, covariogram, ore outline, SMU, area error</source>
<translation>geoestadística transitiva, covariograma, contorno del mineral, SMU, error de área</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Gives the error that comes from drawing the ore outline on cells of a given size, for each bench and in total. A cell is ore when its grade is at or above the cutoff. The error grows with the outline's length and falls with its area, so it is large for scattered ore.

{meaning}

The cell is the block, or a selective mining unit of several blocks. The standard error is in % and, with a density, in tonnes. Benches are taken as independent. The outlines, the transitive covariogram and a report are optional.</source>
<translation>Entrega el error que resulta de trazar el contorno del mineral sobre celdas de un tamaño dado, por banco y en total. Una celda es mineral cuando su ley es igual o superior a la ley de corte. El error crece con el largo del contorno y disminuye con su área, por lo que es grande si el mineral está disperso.

{meaning}

La celda es el bloque, o una unidad selectiva de explotación de varios bloques. El error estándar se da en % y, si hay una densidad, en toneladas. Los bancos se consideran independientes. Los contornos, el covariograma transitivo y un informe son opcionales.</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Give a cutoff.</source>
<translation>Indique una ley de corte.</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>{count:,} cells have no estimate, and are not ore.</source>
<translation>{count:,} celdas no tienen estimación, y no son mineral.</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>The rows of each cell are taken together, so a narrow domain is diluted to the cell. The ore here is not that of a statement on the same layer.</source>
<translation>Las filas de cada celda se toman en conjunto, así que un dominio angosto se diluye en la celda. Este mineral no coincide con el de una declaración de recursos de la misma capa.</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>{count:,} ore cells are under half filled with rock, and count as whole cells of the area.</source>
<translation>{count:,} celdas de mineral tienen roca en menos de la mitad de su volumen, y cuentan como celdas enteras en el área.</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>Rock with no estimate dilutes the cells that it is in, at a grade of 0.</source>
<translation>La roca sin estimación diluye, con ley 0, las celdas en que se encuentra.</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>No cell is at or above {cutoff:g}, so there is no error to give.</source>
<translation>Ninguna celda tiene una ley igual o superior a {cutoff:g}, así que no hay error que informar.</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>At {cutoff:g}, the standard error is {error:.3g}% of {count:,} ore cells of {x:g} x {y:g} m.</source>
<translation>A la ley de corte {cutoff:g}, el error estándar es el {error:.3g}% de {count:,} celdas de mineral de {x:g} x {y:g} m.</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>These benches have no ore at it, and no error: {benches}.</source>
<translation>Estos bancos no tienen mineral a esa ley de corte, ni error: {benches}.</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>The drill spacing is not known. If the cell is finer than it, the true outline is less certain than this figure says.</source>
<translation>No se conoce el espaciamiento de sondajes. Si la celda es menor que él, el contorno real es más incierto de lo que indica esta cifra.</translation></message>
<message><location filename="../algorithms/resources/geometricerror.py"/><source>The cell, {cell:g} m, is finer than the drill spacing, about {spacing:.3g} m. The true outline is less certain than this figure says. A mining unit as large as the spacing gives a fairer one.</source>
<translation>La celda, de {cell:g} m, es menor que el espaciamiento de sondajes, de unos {spacing:.3g} m. El contorno real es más incierto de lo que indica esta cifra. Una unidad de explotación tan grande como el espaciamiento da una cifra más realista.</translation></message>
<message><location filename="../algorithms/resources/mining_limits.py"/><source>Field that marks the pit</source>
<translation>Campo que marca el rajo</translation></message>
<message><location filename="../algorithms/resources/mining_limits.py"/><source>It is 1 in the pit. If empty, the field that 'Optimise a pit' wrote.</source>
<translation>Vale 1 en el rajo. Si se deja vacío, el campo que escribió 'Optimizar un rajo'.</translation></message>
<message><location filename="../algorithms/resources/mining_limits.py"/><source>Field that marks the underground shapes</source>
<translation>Campo que marca las formas subterráneas</translation></message>
<message><location filename="../algorithms/resources/mining_limits.py"/><source>It is from 0 to 1. If empty, the field that 'Mineable shapes' wrote.</source>
<translation>Va de 0 a 1. Si se deja vacío, el campo que escribió 'Formas explotables'.</translation></message>
<message><location filename="../algorithms/resources/mining_limits.py"/><source>Ignore the optimised pit</source>
<translation>Ignorar el rajo optimizado</translation></message>
<message><location filename="../algorithms/resources/mining_limits.py"/><source>A pit that was given to 'Tonnage by bench' still limits the blocks.</source>
<translation>Un rajo que se dio a 'Tonelaje por banco' sigue limitando los bloques.</translation></message>
<message><location filename="../algorithms/resources/mining_limits.py"/><source>Ignore the underground shapes</source>
<translation>Ignorar las formas subterráneas</translation></message>
<message><location filename="../algorithms/resources/mining_limits.py"/><source>{layer}: Any of {names} could be meant. Choose one as the '{label}', under the advanced parameters.</source>
<translation>{layer}: Podría tratarse de cualquiera de {names}. Elija uno como '{label}', en los parámetros avanzados.</translation></message>
<message><location filename="../algorithms/resources/mining_limits.py"/><source>{column}: Row {row} has '{cell}', and it must be a number from 0 to 1.</source>
<translation>{column}: La fila {row} tiene '{cell}', y debe ser un número de 0 a 1.</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Report by this domain field</source>
<translation>Informar por este campo de dominio</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Report by bench</source>
<translation>Informar por banco</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Name of the deposit</source>
<translation>Nombre del yacimiento</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Effective date</source>
<translation>Fecha efectiva</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>If empty, today.</source>
<translation>Si se deja vacío, hoy.</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Head the statement as unconstrained</source>
<translation>Titular el informe como no restringido</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>The page then says that no domain limits the blocks, and that they are not a resource.</source>
<translation>La página dice entonces que ningún dominio limita los bloques, y que no son un recurso.</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>What limits the blocks</source>
<translation>Qué limita los bloques</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>The pit or the mineable shapes that were applied in another program. Blocks that show neither are called a resource only if you state it.</source>
<translation>El rajo o las formas explotables que se aplicaron en otro programa. Los bloques que no muestran ninguno de los dos se llaman recurso solo si usted lo indica.</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Prepared by</source>
<translation>Preparado por</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Notes</source>
<translation>Notas</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Each line is a note under the table. Those of 'Block values' are added for you.</source>
<translation>Cada línea es una nota bajo la tabla. Las de 'Valorizar bloques' se agregan solas.</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Cautions</source>
<translation>Salvedades</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>What a reader must know first. Each line is a box above the figures.</source>
<translation>Lo que el lector debe saber primero. Cada línea es un recuadro sobre las cifras.</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Significant figures on the page</source>
<translation>Cifras significativas en la página</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Units on the page</source>
<translation>Unidades de la página</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Tonnes of rock and of metal</source>
<translation>Toneladas de roca y de metal</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Tonnes of rock, pounds of metal</source>
<translation>Toneladas de roca, libras de metal</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Short tons of rock, pounds of metal</source>
<translation>Toneladas cortas de roca, libras de metal</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Precious metals are in troy ounces. The tables are always metric.</source>
<translation>Los metales preciosos van en onzas troy. Las tablas son siempre métricas.</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Statement table</source>
<translation>Tabla de la declaración</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Totals by cutoff</source>
<translation>Totales por ley de corte</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Grade-tonnage curve</source>
<translation>Curva tonelaje-ley</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Resource statement</source>
<translation>Declaración de recursos</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Tonnes in the total</source>
<translation>Toneladas en el total</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Tonnes in the open pit</source>
<translation>Toneladas en el rajo</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Tonnes underground</source>
<translation>Toneladas subterráneas</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Mean of the grade that the cutoff applies to</source>
<translation>Media de la ley a la que se aplica la ley de corte</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Metal in the total (t)</source>
<translation>Metal contenido en el total (t)</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Tonnes under the cutoff</source>
<translation>Toneladas bajo la ley de corte</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Tonnes with no estimate</source>
<translation>Toneladas sin estimar</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Tonnes at or above the cutoff that are outside the total</source>
<translation>Toneladas en o sobre la ley de corte que quedan fuera del total</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Strip ratio</source>
<translation>Razón estéril/mineral</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Holes with no assays that cross the estimated blocks</source>
<translation>Sondajes sin ensayes que cruzan los bloques estimados</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>report, JORC, NI 43-101, grade-tonnage curve, cutoff, metal equivalent, strip ratio, class</source>
<translation>informe, JORC, NI 43-101, curva tonelaje-ley, ley de corte, ley equivalente, razón estéril/mineral, categoría</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>Reports tonnes, grades and metal at or above one or more cutoffs, by any of class, domain and bench. Run 'Tonnage by bench' first, to limit the blocks to the topography, a pit or a lease. Its fraction and density are then used, unless an edit has left them disagreeing with its volume and tonnes.

If the blocks have been through 'Optimise a pit' or 'Mineable shapes', only the rock in the pit and in the shapes counts. Each has its own cutoff, and they are reported side by side. A pit also has its strip ratio, and its sensitivity to price.

Each class has its own row, and unclassified tonnes are not in the total. The page calls the blocks a resource only if they have classes, and a pit or mineable shapes limit them. If the layer does not show that, state it in 'What limits the blocks'.

The page has the grade-tonnage curve, the date, the constraints and the cutoff. It appends the parameters and warnings in the layer's history. It rounds to significant figures, and the tables do not round.</source>
<translation>Informa toneladas, leyes y metal con ley igual o superior a una o más leyes de corte, por categoría, dominio o banco, en cualquier combinación. Ejecute primero 'Tonelaje por banco' para limitar los bloques a la topografía, un rajo o una concesión. Se usan entonces su fracción y su densidad, salvo que una edición las haya dejado en desacuerdo con su volumen y sus toneladas.

Si los bloques pasaron por 'Optimizar un rajo' o 'Formas explotables', solo cuenta la roca del rajo y de las formas. Cada uno tiene su propia ley de corte, y se informan lado a lado. Un rajo tiene además su razón estéril/mineral y su sensibilidad al precio.

Cada categoría tiene su propia fila, y las toneladas sin clasificar no están en el total. La página llama recurso a los bloques solo si tienen categorías y los limita un rajo o unas formas explotables. Si la capa no lo muestra, indíquelo en 'Qué limita los bloques'.

La página incluye la curva tonelaje-ley, la fecha, las restricciones y la ley de corte. Anexa los parámetros y las advertencias del historial de la capa. Redondea a cifras significativas; las tablas no se redondean.</translation></message>
<message><location filename="../algorithms/resources/resourcestatement.py"/><source>The cutoff of the main table. If empty, the first of 'More cutoffs', or else a pit's break-even cutoff, or else 0. Underground shapes keep their own.</source>
<translation>La ley de corte de la tabla principal. Si se deja vacía, la primera de 'Más leyes de corte'; si no, la ley de corte de equilibrio de un rajo; y si no, 0. Las formas subterráneas conservan la suya.</translation></message>
<message><location filename="../algorithms/resources/statement_blocks.py"/><source>The cutoff applies to a field or to an expression. Clear one.</source>
<translation>La ley de corte se aplica a un campo o a una expresión. Deje vacío uno de los dos.</translation></message>
<message><location filename="../algorithms/resources/statement_blocks.py"/><source>Choose the grades to report.</source>
<translation>Elija las leyes que desea informar.</translation></message>
<message><location filename="../algorithms/resources/statement_blocks.py"/><source>{layer}: It has several estimates of one grade: {names}. Choose the grades to report.</source>
<translation>{layer}: Tiene varias estimaciones de una misma ley: {names}. Elija las leyes que se informan.</translation></message>
<message><location filename="../algorithms/resources/statement_log.py"/><source>Nothing shows what limits its blocks, so they are not called a resource.</source>
<translation>Nada muestra qué limita sus bloques, así que no se llaman recurso.</translation></message>
<message><location filename="../algorithms/resources/statement_log.py"/><source>The cutoff is not used, since all the rock in the underground shapes counts. For another cutoff, run 'Mineable shapes' again.</source>
<translation>La ley de corte no se usa, porque cuenta toda la roca de las formas subterráneas. Para otra ley de corte, ejecute de nuevo 'Formas explotables'.</translation></message>
<message><location filename="../algorithms/resources/statement_log.py"/><source>Holes with no assays that cross the estimated blocks: {count:,} ({names}).</source>
<translation>Sondajes sin ensayes que cruzan los bloques estimados: {count:,} ({names}).</translation></message>
<message><location filename="../algorithms/resources/statement_log.py"/><source>The open pit is the rock that '{field}' marks.</source>
<translation>El rajo es la roca que marca '{field}'.</translation></message>
<message><location filename="../algorithms/resources/statement_log.py"/><source>No cutoff was given, so the pit has the break-even one.</source>
<translation>No se dio una ley de corte, así que el rajo tiene la de equilibrio.</translation></message>
<message><location filename="../algorithms/resources/statement_log.py"/><source>The blocks have changed since the pit or the shapes were made. So the rock that the layer lacks is not counted.</source>
<translation>Los bloques cambiaron desde que se hicieron el rajo o las formas. Por eso no se cuenta la roca que le falta a la capa.</translation></message>
<message><location filename="../algorithms/resources/statement_log.py"/><source>The underground shapes hold {tonnes:,.1f} t at {grade:.5g} of {name}.</source>
<translation>Las formas subterráneas contienen {tonnes:,.1f} t con {grade:.5g} de {name}.</translation></message>
<message><location filename="../algorithms/resources/statement_log.py"/><source>Nothing in the total is in the underground shapes.</source>
<translation>Nada del total está en las formas subterráneas.</translation></message>
<message><location filename="../algorithms/resources/statement_log.py"/><source>{tonnes:,.1f} t at a grade of {grade:.5g} have {name} at or above {cutoff:g}.</source>
<translation>{tonnes:,.1f} t con una ley de {grade:.5g} tienen {name} mayor o igual que {cutoff:g}.</translation></message>
<message><location filename="../algorithms/resources/statement_log.py"/><source>Nothing in the total has {name} at or above {cutoff:g}.</source>
<translation>Nada en el total tiene {name} mayor o igual que {cutoff:g}.</translation></message>
<message><location filename="../algorithms/resources/statement_log.py"/><source>{tonnes:,.0f} t have no estimate of {name}, and are neither ore nor waste.</source>
<translation>{tonnes:,.0f} t no tienen estimación de {name} y no son mineral ni estéril.</translation></message>
<message><location filename="../algorithms/resources/statement_log.py"/><source>{tonnes:,.1f} t at or above the cutoff are in a class that is outside the total.</source>
<translation>{tonnes:,.1f} t en o sobre la ley de corte están en una categoría que queda fuera del total.</translation></message>
<message><location filename="../algorithms/resources/statement_tally.py"/><source>{layer}: Row {row} is both in the pit and in an underground shape, so its rock would count twice. Run 'Mineable shapes' on the blocks that have this pit. Or ignore the pit or the shapes, under the advanced parameters.</source>
<translation>{layer}: La fila {row} está a la vez en el rajo y en una forma subterránea, así que su roca contaría dos veces. Ejecute 'Formas explotables' sobre los bloques que tienen este rajo. O ignore el rajo o las formas, en los parámetros avanzados.</translation></message>
<message><location filename="../algorithms/resources/statement_values.py"/><source>Field of the NSR</source>
<translation>Campo del NSR</translation></message>
<message><location filename="../algorithms/resources/statement_values.py"/><source>It is needed only if 'Block values' was run more than once.</source>
<translation>Solo se necesita si 'Valorizar bloques' se ejecutó más de una vez.</translation></message>
<message><location filename="../algorithms/resources/statement_values.py"/><source>'{name}' has no processing cost beside it. Choose an NSR that 'Block values' wrote.</source>
<translation>'{name}' no tiene un costo de proceso a su lado. Elija un NSR que haya escrito 'Valorizar bloques'.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>The density is assumed, not measured</source>
<translation>La densidad es supuesta, no medida</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>For a density that is given as a number. A statement then says so at its top.</source>
<translation>Para una densidad dada como número. La declaración lo dirá al comienzo.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Method</source>
<translation>Método</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Exact</source>
<translation>Exacto</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Needles</source>
<translation>Agujas</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Centroid</source>
<translation>Centroide</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Sub-blocks</source>
<translation>Sub-bloques</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>How the fraction of each block is measured. Use the exact method, unless you must match another program.</source>
<translation>Cómo se mide la fracción de cada bloque. Use el método exacto, salvo que deba coincidir con otro programa.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Needles, or sub-blocks, along each side</source>
<translation>Agujas, o sub-bloques, por lado</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>For the methods that use them. More are slower, and closer to the exact result.</source>
<translation>Para los métodos que los usan. Con más, el cálculo es más lento y se acerca más al resultado exacto.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Positions of the needles</source>
<translation>Posición de las agujas</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Keep blocks that are wholly outside</source>
<translation>Conservar los bloques que quedan totalmente fuera</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>They are written with a fraction of 0.</source>
<translation>Se escriben con una fracción de 0.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Blocks with tonnes</source>
<translation>Bloques con toneladas</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Tonnage by bench</source>
<translation>Tonelaje por banco</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Every method against the exact one</source>
<translation>Cada método comparado con el exacto</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Volume that the 'below' surface does not cover (m³)</source>
<translation>Volumen que no cubre la superficie 'bajo' la cual se cuenta (m³)</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Volume that the 'above' surface does not cover (m³)</source>
<translation>Volumen que no cubre la superficie 'sobre' la cual se cuenta (m³)</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Tonnes</source>
<translation>Toneladas</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>tonnes, volume, metal, grade, partial blocks, topography, pit, solid, lease, needles</source>
<translation>toneladas, volumen, metal, ley, bloques parciales, topografía, rajo, sólido, concesión, agujas</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>Gives the tonnes, grade and metal that lie below a surface, above a surface, inside a solid, outside old workings and within a lease, in any combination. Each block gets its fraction, volume (m³) and tonnes, and a table adds them up by bench.

Fractions are exact: triangles are clipped to the blocks. Needles, the centroid rule and sub-blocks are there to match other programs, and one table compares them all.

Where several boundaries cross one block their fractions do not multiply, so give them all in one run. For the same reason, blocks that have a row for each domain need their domain solids again, under the advanced parameters.

Grades are weighted by tonnes. Tonnes with no estimate stand in a column of their own, and never dilute a grade. Metal needs the grade's unit, which is read from a name such as Zn_pct or Au_gpt, or stated. It is in tonnes for %, and otherwise in kg and troy ounces.</source>
<translation>Entrega las toneladas, la ley y el metal que hay bajo una superficie, sobre una superficie, dentro de un sólido, fuera de labores antiguas y dentro de una concesión, en cualquier combinación. Cada bloque recibe su fracción, volumen (m³) y toneladas, y una tabla los suma por banco.

Las fracciones son exactas: los triángulos se recortan con los bloques. Las agujas, la regla del centroide y los sub-bloques sirven para reproducir lo que dan otros programas, y una tabla los compara todos.

Donde varios límites cruzan un bloque, sus fracciones no se pueden multiplicar, así que indíquelos todos en una sola ejecución. Por lo mismo, los bloques que tienen una fila por dominio necesitan de nuevo sus sólidos de dominio, en los parámetros avanzados.

Las leyes se ponderan por tonelaje. Las toneladas sin estimar van en una columna aparte y nunca diluyen una ley. El metal requiere la unidad de la ley, que se lee de un nombre como Zn_pct o Au_gpt, o se indica. Se da en toneladas para %, y en los demás casos en kg y onzas troy.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>With a density field too, this fills its blanks.</source>
<translation>Si también hay un campo de densidad, este valor completa sus vacíos.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>The domain solids and surfaces are only for blocks that have a row for each domain. Clear them, or give a solid as the one to be inside.</source>
<translation>Los sólidos y superficies de dominio son solo para bloques que tienen una fila por dominio. Quítelos, o indique un sólido como aquel dentro del cual se cuenta.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>The fractions are approximate. Method: {method}.</source>
<translation>Las fracciones son aproximadas. Método: {method}.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>{layer}: Row {row} has a share of {share:.4f}, and the domain solids and surfaces give {found:.4f}. Give those that coded the blocks, with the same names and priority.</source>
<translation>{layer}: La fila {row} tiene una proporción de {share:.4f}, y los sólidos y superficies de dominio dan {found:.4f}. Indique los que codificaron los bloques, con los mismos nombres y prioridad.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>{layer}: A boundary crosses the block at {place}, which several domains share, and fractions do not multiply. Under the advanced parameters, give the domain solids and surfaces that coded the blocks.</source>
<translation>{layer}: Un límite cruza el bloque en {place}, compartido por varios dominios, y las fracciones no se pueden multiplicar. En los parámetros avanzados, indique los sólidos y superficies de dominio que codificaron los bloques.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>{blocks:,.0f} of {count:,} blocks hold {volume:,.1f} m³ and {tonnes:,.1f} t.</source>
<translation>{blocks:,.0f} de {count:,} bloques contienen {volume:,.1f} m³ y {tonnes:,.1f} t.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>No block is within the boundaries. Check that below and above are not swapped.</source>
<translation>Ningún bloque está dentro de los límites. Revise que 'bajo' y 'sobre' no estén intercambiados.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>{tonnes:,.1f} t at a grade of {grade:.5g}.</source>
<translation>{tonnes:,.1f} t con una ley de {grade:.5g}.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>{metal:,.1f} t of metal.</source>
<translation>{metal:,.1f} t de metal.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>{kg:,.1f} kg of metal, or {oz:,.0f} troy ounces.</source>
<translation>{kg:,.1f} kg de metal, o {oz:,.0f} onzas troy.</translation></message>
<message><location filename="../algorithms/resources/tonnage.py"/><source>{tonnes:,.1f} t ({share:.1%}) have no estimate, and are in neither the grade nor the metal.</source>
<translation>{tonnes:,.1f} t ({share:.1%}) no tienen estimación y no entran en la ley ni en el metal.</translation></message>
<message><location filename="../algorithms/resources/tonnage_output.py"/><source>Blocks above the ground through the collars have no estimate. To keep them out of the tonnes too, give a topography, or the one from 'Topography from collars'.</source>
<translation>Los bloques sobre el terreno que pasa por los collares no tienen estimación. Para excluirlos también de las toneladas, indique una topografía, o la de 'Topografía desde los collares'.</translation></message>
<message><location filename="../algorithms/resources/tonnage_output.py"/><source>{layer}: It already has '{name}', and fractions do not multiply. Give all the boundaries in one run, on the layer from before any tonnage or reblocking. Or give a suffix, to start again from whole blocks.</source>
<translation>{layer}: Ya tiene '{name}', y las fracciones no se pueden multiplicar. Indique todos los límites en una sola ejecución, sobre la capa anterior a cualquier cálculo de tonelaje o rebloqueo. O indique un sufijo, para empezar de nuevo con bloques enteros.</translation></message>
<message><location filename="../algorithms/resources/tonnage_output.py"/><source>Its '{name}' is not used: this run starts again from whole blocks. Blocks that an earlier run dropped are still missing, and any that a reblocking only partly filled count as full.</source>
<translation>Su '{name}' no se usa: esta ejecución empieza de nuevo con bloques enteros. Los bloques que descartó una ejecución anterior siguen faltando, y los que un rebloqueo llenó solo en parte cuentan como llenos.</translation></message>
<message><location filename="../algorithms/resources/tonnage_pit.py"/><source>For the strip ratio: it weighs the pit's rock that the layer does not hold. If empty, that of the pit's blocks that do not count, or else the density of the others.</source>
<translation>Para la razón estéril/mineral: da el peso de la roca del rajo que la capa no contiene. Si se deja vacía, la de los bloques del rajo que no cuentan o, si no, la densidad de los demás.</translation></message>
<message><location filename="../algorithms/resources/tonnage_pit.py"/><source>The pit holds {volume:,.1f} m³ of rock, of which {own:,.1f} m³ count in these blocks.</source>
<translation>El rajo contiene {volume:,.1f} m³ de roca, de los cuales {own:,.1f} m³ cuentan en estos bloques.</translation></message>
<message><location filename="../algorithms/resources/valued_contents.py"/><source>{layer}: Row {row} has a density of {other:.4g} t/m³, and was valued at {valued:.4g} t/m³. Choose the right one as the 'Density field'. That of 'Block values' is '{field}'.</source>
<translation>{layer}: La fila {row} tiene una densidad de {other:.4g} t/m³, y se valorizó con {valued:.4g} t/m³. Elija la correcta como 'Campo de densidad'. La de 'Valorizar bloques' es '{field}'.</translation></message>
<message><location filename="../algorithms/sections/__init__.py"/><source>Sections and plans</source>
<translation>Secciones y plantas</translation></message>
<message><location filename="../algorithms/sections/benchatlas.py"/><source>Blocks under it are drawn pale, and each page gives the tonnes at or above it.</source>
<translation>Los bloques bajo ella se dibujan pálidos, y cada página da las toneladas iguales o superiores a ella.</translation></message>
<message><location filename="../algorithms/sections/benchatlas.py"/><source>Atlas</source>
<translation>Atlas</translation></message>
<message><location filename="../algorithms/sections/benchatlas.py"/><source>Pages</source>
<translation>Páginas</translation></message>
<message><location filename="../algorithms/sections/benchatlas.py"/><source>Atlas of bench plans</source>
<translation>Atlas de plantas por banco</translation></message>
<message><location filename="../algorithms/sections/benchatlas.py"/><source>PDF, print, level plans, flitch, map book, legend, tonnage</source>
<translation>PDF, imprimir, plantas, niveles, planos, leyenda, tonelaje</translation></message>
<message><location filename="../algorithms/sections/benchatlas.py"/><source>Makes a PDF with a plan of each bench, from the top down, all with one scale and one legend. Each page has the bench's tonnes and grade, and the samples in that bench. Any surfaces and solids are drawn as their outlines at the middle of the bench.

If you run 'Tonnage by bench' first, the atlas uses the fraction and the density that it wrote. If there is no density, the pages give volumes. Blocks under the cutoff are drawn pale.</source>
<translation>Crea un PDF con una planta de cada banco, de arriba abajo, todas con la misma escala y la misma leyenda. Cada página tiene las toneladas y la ley del banco, y las muestras de ese banco. Las superficies y los sólidos se dibujan con su contorno a media altura del banco.

Si antes ejecuta 'Tonelaje por banco', el atlas usa la fracción y la densidad que este escribió. Si no hay densidad, las páginas dan volúmenes. Los bloques bajo la ley de corte se dibujan pálidos.</translation></message>
<message><location filename="../algorithms/sections/benchatlas.py"/><source>Choose the field to colour the blocks by.</source>
<translation>Elija el campo por el que colorear los bloques.</translation></message>
<message><location filename="../algorithms/sections/benchatlas.py"/><source>Unconstrained: not a mineral resource</source>
<translation>No restringido: no es un recurso mineral</translation></message>
<message><location filename="../algorithms/sections/benchatlas.py"/><source>Bench {toe:.10g}</source>
<translation>Banco {toe:.10g}</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>Section lines</source>
<translation>Líneas de sección</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>Draw them in a scratch layer.</source>
<translation>Dibújelas en una capa temporal.</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>Traces of the holes</source>
<translation>Trazas de los sondajes</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>From 'Desurvey drillholes'.</source>
<translation>De 'Posicionar sondajes'.</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>Take samples and holes this far to each side</source>
<translation>Tomar muestras y sondajes hasta esta distancia a cada lado</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>Blocks in section</source>
<translation>Bloques en sección</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>Surfaces and holes in section</source>
<translation>Superficies y sondajes en sección</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>Samples in section</source>
<translation>Muestras en sección</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>Sections</source>
<translation>Secciones</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>Vertical sections</source>
<translation>Secciones verticales</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>cross section, long section, fence, profile, slice, drillholes</source>
<translation>sección transversal, sección longitudinal, perfil, corte, sondajes</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>Makes a vertical section along each line of a layer. Blocks, surfaces and solids are cut along the line, and nearby samples and holes are projected onto the section. A line with bends is unrolled into one flat section.

You get a page that draws each section to scale, with the samples in the same colours as the blocks. You also get layers, in which X is the distance along the line and Y is the elevation. The sections stand side by side in those layers. Zoom to one of the layers to see them, or use the layers in a print layout. You can also draw geology over them. The frames then carry what you drew back to its true place.</source>
<translation>Hace una sección vertical a lo largo de cada línea de una capa. Los bloques, las superficies y los sólidos se cortan por la línea, y las muestras y los sondajes cercanos se proyectan sobre la sección. Una línea con quiebres se despliega en una sola sección plana.

Obtiene una página que dibuja cada sección a escala, con las muestras en los mismos colores que los bloques. También obtiene capas, en las que X es la distancia a lo largo de la línea e Y es la cota. En esas capas las secciones quedan una junto a otra. Acérquese a una de las capas para verlas, o úselas en una composición de impresión. También puede dibujar la geología sobre ellas. Los marcos llevan después lo dibujado a su lugar verdadero.</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>The lines meet nothing. Choose some layers, and check their CRS.</source>
<translation>Las líneas no cortan nada. Elija algunas capas y revise su SRC.</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>It has over {limit} lines. Select some.</source>
<translation>Tiene más de {limit} líneas. Seleccione algunas.</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>From {start} on the left to {end}, with what lies within {width:g} of the line.</source>
<translation>De {start}, a la izquierda, a {end}, con lo que está a no más de {width:g} de la línea.</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>Section {number}</source>
<translation>Sección {number}</translation></message>
<message><location filename="../algorithms/sections/section.py"/><source>Holes</source>
<translation>Sondajes</translation></message>
<message><location filename="../algorithms/sections/splitbenches.py"/><source>Benches</source>
<translation>Bancos</translation></message>
<message><location filename="../algorithms/sections/splitbenches.py"/><source>A layer for each bench</source>
<translation>Una capa por banco</translation></message>
<message><location filename="../algorithms/sections/splitbenches.py"/><source>Split into benches</source>
<translation>Dividir en bancos</translation></message>
<message><location filename="../algorithms/sections/splitbenches.py"/><source>group, layer for each bench, levels, flitches, slices</source>
<translation>grupo, una capa por banco, niveles, plantas</translation></message>
<message><location filename="../algorithms/sections/splitbenches.py"/><source>Loads a block model as a group, with a layer for each bench and the same legend on all. It suits a print layout, or a reader who does not have this plugin.

The model is copied once, and each layer is a filter on that copy. An algorithm that is given one of them gets only that bench.</source>
<translation>Carga un modelo de bloques como un grupo, con una capa por banco y la misma leyenda en todas. Sirve para una composición de impresión, o para quien no tiene este complemento.

El modelo se copia una vez, y cada capa es un filtro sobre esa copia. Un algoritmo que recibe una de ellas recibe solo ese banco.</translation></message>
<message><location filename="../algorithms/simulation/__init__.py"/><source>Simulation</source>
<translation>Simulación</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Realisations</source>
<translation>Realizaciones</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>How many equally likely models to make. For a reliable range from P10 to P90, make 50 or more.</source>
<translation>Cuántos modelos equiprobables generar. Para un rango confiable de P10 a P90, genere 50 o más.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Keep the realisations</source>
<translation>Conservar las realizaciones</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Each becomes a field of the blocks, such as Cu_r1 and Cu_r2.</source>
<translation>Cada una pasa a ser un campo de los bloques, como Cu_r1 y Cu_r2.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Seed</source>
<translation>Semilla</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Another number gives other realisations.</source>
<translation>Otro número da otras realizaciones.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Report from the recommended method. The others are there for comparison.</source>
<translation>Informe con el método recomendado. Los demás están para comparar.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Random path</source>
<translation>Camino aleatorio</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>One for all realisations</source>
<translation>Uno para todas las realizaciones</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>One for each, which is far slower</source>
<translation>Uno para cada una, lo que es mucho más lento</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>The path is the random order in which the blocks are simulated.</source>
<translation>El camino es el orden aleatorio en que se simulan los bloques.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Most simulated blocks in a search</source>
<translation>Máximo de bloques ya simulados en una búsqueda</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Each new block depends on the nearest blocks that are already simulated. This is the greatest number of those blocks. In the base case method, it is a number of points.</source>
<translation>Cada bloque nuevo depende de los bloques ya simulados más cercanos. Este es el número máximo de esos bloques. En el método del caso base, es un número de puntos.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Unconditional</source>
<translation>No condicional</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>If this is ticked, the realisations follow the histogram of the samples, but do not match the grades at the samples' positions.</source>
<translation>Si se marca, las realizaciones siguen el histograma de las muestras, pero no respetan las leyes en las posiciones de las muestras.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>The samples are normal scores</source>
<translation>Las muestras son valores gaussianos</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>The values are not transformed, so the results are normal scores too.</source>
<translation>Los valores no se transforman, así que los resultados también son valores gaussianos.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Take the mean and the variogram as known</source>
<translation>Tomar la media y el variograma como conocidos</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Every realisation then has the same mean and variogram, as in Sepúlveda de la Fuente (2009). The intervals of totals are then too narrow.</source>
<translation>Todas las realizaciones tienen entonces la misma media y el mismo variograma, como en Sepúlveda de la Fuente (2009). Los intervalos de los totales resultan demasiado estrechos.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Declustering weight field</source>
<translation>Campo de pesos de desagrupamiento</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Declustering cell size, in place of a weight field</source>
<translation>Tamaño de celda de desagrupamiento, en lugar de un campo de pesos</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>If empty, each sample's weight is the volume of ground that is nearest to it. Type 0 for no declustering.</source>
<translation>Si está vacío, el peso de cada muestra es el volumen de terreno más cercano a ella. Escriba 0 para no desagrupar.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>If empty, it is the grade of the lowest sample.</source>
<translation>Si se deja vacío, es la ley de la muestra más baja.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>If empty, simulated grades can be higher than the highest sample. But if several samples share the highest grade, that grade is taken to be a cap, and is the limit.</source>
<translation>Si se deja vacío, las leyes simuladas pueden superar a la muestra más alta. Pero si varias muestras comparten la ley más alta, esa ley se toma como ley tope, y es el límite.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Simulated blocks</source>
<translation>Bloques simulados</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Risk table</source>
<translation>Tabla de riesgo</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Check report</source>
<translation>Informe de verificación</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Blocks simulated</source>
<translation>Número de bloques simulados</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Block simulation</source>
<translation>Simulación de bloques</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>conditional, sequential Gaussian, SGS, realisations, risk, uncertainty, LU</source>
<translation>condicional, gaussiana secuencial, SGS, realizaciones, riesgo, incertidumbre, LU</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Makes many equally likely models of block grades, called realisations. They honour the samples, and the histogram and variogram of the samples. The differences between realisations show how far the figures for a block or a bench may be wrong. Every block of a domain or a solid is simulated. If there is no domain or solid, and the model extends far past the holes, only the drilled ground is simulated.

For a grade Cu, each block gets the mean of its realisations as Cu_sim_mean. Similar fields end in var (variance), cv (coefficient of variation), p10, p50 and p90 (quantiles). For each cutoff, a block gets its probability of reaching the cutoff, and its expected grade, tonnes and metal above the cutoff. If you give a density, the risk report is written too, so you need not keep the realisations.

Give the variogram of the normal scores, with a sill of 1. If you give no variogram, three are fitted, and each is used for a third of the realisations. The mean is uncertain too, so it differs between realisations. By default the search takes up to 24 samples within twice the variogram's ranges. A block with no sample inside the search is still simulated.

The same seed gives the same realisations, however many you ask for. Sub-blocks take their parent's grade. If a run fails its checks, its report claims no precision.</source>
<translation>Genera muchos modelos equiprobables de leyes de bloques, llamados realizaciones. Respetan las muestras, y el histograma y el variograma de las muestras. Las diferencias entre realizaciones muestran cuánto pueden errar las cifras de un bloque o de un banco. Se simulan todos los bloques de un dominio o de un sólido. Si no hay dominio ni sólido, y el modelo se extiende mucho más allá de los sondajes, solo se simula el terreno perforado.

Para una ley Cu, cada bloque recibe la media de sus realizaciones como Cu_sim_mean. Otros campos similares terminan en var (varianza), cv (coeficiente de variación), p10, p50 y p90 (cuantiles). Por cada ley de corte, el bloque recibe su probabilidad de alcanzarla, y su ley, toneladas y metal esperados sobre ella. Si indica una densidad, también se escribe el informe de riesgo, así que no hace falta conservar las realizaciones.

Indique el variograma de los valores gaussianos, con meseta 1. Si no indica un variograma, se ajustan tres, y cada uno se usa en un tercio de las realizaciones. La media también es incierta, así que varía entre realizaciones. Por defecto la búsqueda toma hasta 24 muestras dentro del doble de los alcances del variograma. Un bloque sin muestras dentro de la búsqueda se simula igualmente.

La misma semilla da las mismas realizaciones, sin importar cuántas pida. Los subbloques toman la ley de su bloque padre. Si una ejecución no supera sus verificaciones, su informe no declara ninguna precisión.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>If empty, none is needed.</source>
<translation>Si se deja vacío, no se exige ninguna.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>There are no tonnes and no risk figures, which need grades and a density.</source>
<translation>No hay toneladas ni cifras de riesgo, pues requieren leyes y una densidad.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Sub-blocks take their parent's grade, so cutoffs select whole parents.</source>
<translation>Los sub-bloques toman la ley de su bloque padre, así que las leyes de corte seleccionan bloques padre enteros.</translation></message>
<message><location filename="../algorithms/simulation/blocksimulation.py"/><source>Give declustering weights or a cell size, and not both.</source>
<translation>Indique pesos de desagrupamiento o un tamaño de celda, pero no ambos.</translation></message>
<message><location filename="../algorithms/simulation/riskreport.py"/><source>Blocks with realisations</source>
<translation>Bloques con realizaciones</translation></message>
<message><location filename="../algorithms/simulation/riskreport.py"/><source>Field of any one realisation</source>
<translation>Campo de una realización cualquiera</translation></message>
<message><location filename="../algorithms/simulation/riskreport.py"/><source>Such as Cu_r1. You may leave it empty if the layer holds the realisations of only one simulation.</source>
<translation>Por ejemplo, Cu_r1. Puede dejarlo vacío si la capa tiene las realizaciones de una sola simulación.</translation></message>
<message><location filename="../algorithms/simulation/riskreport.py"/><source>uncertainty, confidence, P10, P90, 15%, realisations, grade-tonnage band</source>
<translation>incertidumbre, confianza, P10, P90, 15%, realizaciones, banda tonelaje-ley</translation></message>
<message><location filename="../algorithms/simulation/riskreport.py"/><source>Reports how far tonnes, grade and metal may be off, from the realisations that 'Block simulation' kept. Use it to try other cutoffs, groups or pits without simulating again.

Tonnes, grade and metal are totalled in each realisation, and the quantiles are taken from those totals. Adding up the quantiles of single blocks would give far too wide a range.

The page has the grade-tonnage curves with their P10 to P90 band. It shows which benches, or other groups, are within ±15% at 90% confidence, if the simulation passed its checks.</source>
<translation>Informa cuánto pueden desviarse el tonelaje, la ley y el metal, a partir de las realizaciones que conservó 'Simulación de bloques'. Úselo para probar otras leyes de corte, grupos o rajos sin volver a simular.

Las toneladas, la ley y el metal se totalizan en cada realización, y los cuantiles se toman de esos totales. Sumar los cuantiles de cada bloque daría un rango demasiado amplio.

La página tiene las curvas tonelaje-ley con su banda de P10 a P90. Muestra qué bancos, u otros grupos, están dentro de ±15% con un 90% de confianza, si la simulación superó sus verificaciones.</translation></message>
<message><location filename="../algorithms/simulation/riskreport.py"/><source>{count:,} realisations of {name}.</source>
<translation>{count:,} realizaciones de {name}.</translation></message>
<message><location filename="../algorithms/simulation/riskreport.py"/><source>{layer}: No block has every realisation.</source>
<translation>{layer}: Ningún bloque tiene todas las realizaciones.</translation></message>
<message><location filename="../algorithms/simulation/riskreport.py"/><source>The layer has no field '{field}', so it is not known whether these realisations passed their checks. Run 'Block simulation' again for that.</source>
<translation>La capa no tiene el campo '{field}', así que no se sabe si estas realizaciones superaron sus verificaciones. Para saberlo, ejecute de nuevo 'Simulación de bloques'.</translation></message>
<message><location filename="../algorithms/simulation/riskreport.py"/><source>These realisations failed their checks. Their check report says which.</source>
<translation>Estas realizaciones no superaron sus verificaciones. Su informe de verificación indica cuáles.</translation></message>
<message><location filename="../algorithms/simulation/riskreport.py"/><source>{layer}: No realisations such as Cu_r1 are found. Run 'Block simulation' with 'Keep the realisations', or take the risk report that it makes.</source>
<translation>{layer}: No se encuentran realizaciones como Cu_r1. Ejecute 'Simulación de bloques' con 'Conservar las realizaciones', o use el informe de riesgo que genera.</translation></message>
<message><location filename="../algorithms/simulation/riskreport.py"/><source>{layer}: It has several simulations. Choose a field of one.</source>
<translation>{layer}: Tiene varias simulaciones. Elija un campo de una de ellas.</translation></message>
<message><location filename="../algorithms/start_here/__init__.py"/><source>Start here</source>
<translation>Comience aquí</translation></message>
<message><location filename="../algorithms/start_here/assay_points.py"/><source>Only {count} assays have a value of '{name}' and lie in any solid that was given, and an estimate needs 20. Check the field and the CRS.</source>
<translation>Solo {count} ensayos tienen un valor de '{name}' y están dentro del sólido, si se indicó uno, y una estimación necesita 20. Revise el campo y el SRC.</translation></message>
<message><location filename="../algorithms/start_here/choices.py"/><source>{step}: {what} = {value}. {reason}</source>
<translation>{step}: {what} = {value}. {reason}</translation></message>
<message><location filename="../algorithms/start_here/chosen_density.py"/><source>As you gave it.</source>
<translation>Como usted lo indicó.</translation></message>
<message><location filename="../algorithms/start_here/chosen_density.py"/><source>No density was given, so it is taken from '{field}'.</source>
<translation>No se indicó densidad, por lo que se toma de '{field}'.</translation></message>
<message><location filename="../algorithms/start_here/chosen_density.py"/><source>No density was given, so 2.7 t/m³ is assumed.</source>
<translation>No se indicó densidad, por lo que se supone 2.7 t/m³.</translation></message>
<message><location filename="../algorithms/start_here/chosen_density.py"/><source>Assumed. Tonnes are in proportion to it.</source>
<translation>Supuesta. Las toneladas son proporcionales a ella.</translation></message>
<message><location filename="../algorithms/start_here/chosen_density.py"/><source>The intervals have {names}, but no values of 1 to 6 t/m³ in the rock to be estimated. Give the density, or convert the column to t/m³.</source>
<translation>Los intervalos tienen {names}, pero ningún valor de 1 a 6 t/m³ en la roca por estimar. Indique la densidad, o convierta la columna a t/m³.</translation></message>
<message><location filename="../algorithms/start_here/chosen_density.py"/><source>The intervals have several densities, which differ: {names}. Give the density, or keep only the column of dry bulk density.</source>
<translation>Los intervalos tienen varias densidades, que difieren: {names}. Indique la densidad, o deje solo la columna de densidad aparente seca.</translation></message>
<message><location filename="../algorithms/start_here/chosen_density.py"/><source>The median of '{field}', for blocks that it does not reach.</source>
<translation>La mediana de '{field}', para los bloques que no alcanza.</translation></message>
<message><location filename="../algorithms/start_here/chosen_density.py"/><source>The density is estimated by inverse distance from {count:,} values of '{field}'.</source>
<translation>La densidad se estima por inverso de la distancia a partir de {count:,} valores de '{field}'.</translation></message>
<message><location filename="../algorithms/start_here/chosen_density.py"/><source>The density is the median of {count:,} values of '{field}'.</source>
<translation>La densidad es la mediana de {count:,} valores de '{field}'.</translation></message>
<message><location filename="../algorithms/start_here/chosen_density.py"/><source>The median of '{field}'.</source>
<translation>La mediana de '{field}'.</translation></message>
<message><location filename="../algorithms/start_here/chosen_density.py"/><source>'{name}' makes up {share:.0%} of the rock, so no usual density can be assumed. Give the density.</source>
<translation>'{name}' constituye el {share:.0%} de la roca, así que no puede suponerse una densidad habitual. Indique la densidad.</translation></message>
<message><location filename="../algorithms/start_here/exampledeposit.py"/><source>The same seed gives the same deposit.</source>
<translation>La misma semilla da el mismo yacimiento.</translation></message>
<message><location filename="../algorithms/start_here/exampledeposit.py"/><source>Hole spacing (m)</source>
<translation>Espaciamiento de sondajes (m)</translation></message>
<message><location filename="../algorithms/start_here/exampledeposit.py"/><source>Block size (m)</source>
<translation>Tamaño de bloque (m)</translation></message>
<message><location filename="../algorithms/start_here/exampledeposit.py"/><source>Height of a fold through the lens and its grades (m)</source>
<translation>Altura de un pliegue que afecta al lente y a sus leyes (m)</translation></message>
<message><location filename="../algorithms/start_here/exampledeposit.py"/><source>Layering</source>
<translation>Estratificación</translation></message>
<message><location filename="../algorithms/start_here/exampledeposit.py"/><source>True blocks</source>
<translation>Bloques reales</translation></message>
<message><location filename="../algorithms/start_here/exampledeposit.py"/><source>Assays</source>
<translation>Ensayos</translation></message>
<message><location filename="../algorithms/start_here/exampledeposit.py"/><source>Lithology</source>
<translation>Litología</translation></message>
<message><location filename="../algorithms/start_here/exampledeposit.py"/><source>Variograms</source>
<translation>Variogramas</translation></message>
<message><location filename="../algorithms/start_here/exampledeposit.py"/><source>Example deposit</source>
<translation>Yacimiento de ejemplo</translation></message>
<message><location filename="../algorithms/start_here/exampledeposit.py"/><source>demo, tutorial, sample data, synthetic, drillholes</source>
<translation>demo, tutorial, datos de ejemplo, sintético, sondajes</translation></message>
<message><location filename="../algorithms/start_here/exampledeposit.py"/><source>Generates a copper-gold deposit on which to try every other algorithm. It is a folded lens under a hillside, drilled by inclined holes that lift and drift. The deposit is invented, in metres, in UTM zone 19S.

You get collar, survey, assay and lithology tables, the topography, the ore solid, a pit and the variograms of the assays. You also get a block model with the true grades, against which you can check an estimate. A block that touches the solid is in the domain ore. Its true grades and density describe only the part of the block that is ore.

Next: composite the assays with the lithology table's domain field, krige the blocks by domain, and report their tonnage inside the solid. Then value the blocks and optimise a pit.</source>
<translation>Genera un yacimiento de cobre y oro para probar todos los demás algoritmos. Es un lente plegado bajo una ladera, perforado con sondajes inclinados que se levantan y se desvían. El yacimiento es ficticio y está en metros, en la zona UTM 19S.

Obtiene tablas de collares, desviaciones, ensayos y litología, la topografía, el sólido mineralizado, un rajo y los variogramas de los ensayos. También obtiene un modelo de bloques con las leyes reales, con el que puede comprobar una estimación. Un bloque que toca el sólido está en el dominio ore. Sus leyes y su densidad reales describen solo la parte del bloque que es mineral.

A continuación: composite los ensayos con el campo domain de la tabla de litología, estime los bloques con kriging por dominio e informe su tonelaje dentro del sólido. Después, valorice los bloques y optimice un rajo.</translation></message>
<message><location filename="../algorithms/start_here/exampledeposit.py"/><source>{holes:,} holes and {assays:,} assays.</source>
<translation>{holes:,} sondajes y {assays:,} ensayos.</translation></message>
<message><location filename="../algorithms/start_here/first_pass.py"/><source>It is in the log with the radii, and in its own table.</source>
<translation>Está en el registro, con los radios, y en su propia tabla.</translation></message>
<message><location filename="../algorithms/start_here/first_pass.py"/><source>Variogram</source>
<translation>Variograma</translation></message>
<message><location filename="../algorithms/start_here/first_pass.py"/><source>fitted</source>
<translation>ajustado</translation></message>
<message><location filename="../algorithms/start_here/first_pass.py"/><source>Look for outliers with 'Cap high grades'.</source>
<translation>Busque valores extremos con 'Acotar leyes altas'.</translation></message>
<message><location filename="../algorithms/start_here/first_pass.py"/><source>none</source>
<translation>ninguna</translation></message>
<message><location filename="../algorithms/start_here/first_pass.py"/><source>Validation: {point}</source>
<translation>Validación: {point}</translation></message>
<message><location filename="../algorithms/start_here/first_pass.py"/><source>This is a first pass by 'One-step estimate': ordinary kriging with a variogram that was fitted automatically. No grade is capped.</source>
<translation>Esta es una primera aproximación de 'Estimación en un paso': kriging ordinario con un variograma ajustado automáticamente. No se acota ninguna ley.</translation></message>
<message><location filename="../algorithms/start_here/first_pass.py"/><source>Composites are {length:g} {unit} long, and blocks are {size} {unit}, for holes about {spacing:g} {unit} apart.</source>
<translation>Los compósitos miden {length:g} {unit} y los bloques {size} {unit}, para sondajes separados unos {spacing:g} {unit}.</translation></message>
<message><location filename="../algorithms/start_here/first_pass.py"/><source>No topography was given, so ridges and gullies between the holes are not known.</source>
<translation>No se indicó topografía, así que se desconocen las lomas y quebradas entre los sondajes.</translation></message>
<message><location filename="../algorithms/start_here/groundwork.py"/><source>From one to two assays long, and at most half a bench.</source>
<translation>De uno a dos ensayos de largo, y como máximo medio banco.</translation></message>
<message><location filename="../algorithms/start_here/groundwork.py"/><source>About a third of the spacing of the holes, which is {spacing:g}.</source>
<translation>Cerca de un tercio del espaciamiento de los sondajes, que es {spacing:g}.</translation></message>
<message><location filename="../algorithms/start_here/groundwork.py"/><source>About half the blocks' width, or less for short holes.</source>
<translation>Cerca de la mitad del ancho de los bloques, o menos con sondajes cortos.</translation></message>
<message><location filename="../algorithms/start_here/groundwork.py"/><source>Extent</source>
<translation>Extensión</translation></message>
<message><location filename="../algorithms/start_here/groundwork.py"/><source>the drilled ground</source>
<translation>la zona perforada</translation></message>
<message><location filename="../algorithms/start_here/groundwork.py"/><source>Between the holes and half a spacing beyond. With no solid, this sets the tonnage.</source>
<translation>Entre los sondajes y medio espaciamiento más allá. Sin sólido, esto fija el tonelaje.</translation></message>
<message><location filename="../algorithms/start_here/groundwork.py"/><source>through the collars</source>
<translation>por los collares</translation></message>
<message><location filename="../algorithms/start_here/groundwork.py"/><source>None was given. Ridges and gullies between the holes are not known.</source>
<translation>No se indicó ninguna. No se conocen las lomas ni las quebradas entre los sondajes.</translation></message>
<message><location filename="../algorithms/start_here/one_step_parameters.py"/><source>Density (t/m³)</source>
<translation>Densidad (t/m³)</translation></message>
<message><location filename="../algorithms/start_here/one_step_parameters.py"/><source>If empty, the density is estimated from the densities in the intervals. If the intervals have no densities, 2.7 is assumed, and the top of the statement says so.</source>
<translation>Si se deja vacío, la densidad se estima con las densidades de los intervalos. Si los intervalos no tienen densidades, se supone 2.7, y así se indica al inicio de la declaración.</translation></message>
<message><location filename="../algorithms/start_here/one_step_parameters.py"/><source>You may leave it empty if you estimate only one grade. This is also the grade that is cross-validated.</source>
<translation>Puede dejarlo vacío si estima una sola ley. Esta es también la ley a la que se aplica la validación cruzada.</translation></message>
<message><location filename="../algorithms/start_here/one_step_parameters.py"/><source>It applies only if no topography is given. Untick it for a solid that already stops at the ground.</source>
<translation>Solo se aplica si no se indica una topografía. Desmárquelo para un sólido que ya termina en el terreno.</translation></message>
<message><location filename="../algorithms/start_here/one_step_parameters.py"/><source>If empty, it is found from the data.</source>
<translation>Si se deja vacío, se obtiene de los datos.</translation></message>
<message><location filename="../algorithms/start_here/one_step_parameters.py"/><source>Block size, {axis}</source>
<translation>Tamaño de bloque, {axis}</translation></message>
<message><location filename="../algorithms/start_here/one_step_parameters.py"/><source>Traces</source>
<translation>Trazas</translation></message>
<message><location filename="../algorithms/start_here/one_step_parameters.py"/><source>Choices made</source>
<translation>Decisiones tomadas</translation></message>
<message><location filename="../algorithms/start_here/one_step_parameters.py"/><source>Validation report</source>
<translation>Informe de validación</translation></message>
<message><location filename="../algorithms/start_here/one_step_parameters.py"/><source>Points that a reviewer would raise</source>
<translation>Observaciones que haría un revisor</translation></message>
<message><location filename="../algorithms/start_here/onestepestimate.py"/><source>quick, automatic, wizard, first pass, drillholes to statement, kriging</source>
<translation>rápido, automático, asistente, preliminar, de sondajes a declaración, kriging</translation></message>
<message><location filename="../algorithms/start_here/onestepestimate.py"/><source>Takes drillholes to a statement in one run: composites, a fitted variogram, a block model, ordinary kriging, validation and tonnage. Every choice that it makes is in the log and in a table, so that you can take over any step by hand.

Give the ore solid if you have one, or make one with the algorithms under 'Geology'. If you give no solid, the tonnage depends on the distance from the holes. The heading of the result then says that it is unconstrained, and is not a mineral resource. If you give no topography, the rock stops at a surface through the collars.

It is a first pass. It caps no grade and assigns no class. Read the validation report, and look at the variogram in the editor.</source>
<translation>Lleva los sondajes a una declaración en una sola ejecución: compósitos, un variograma ajustado, un modelo de bloques, kriging ordinario, validación y tonelaje. Cada decisión que toma queda en el registro y en una tabla, para que usted pueda rehacer a mano cualquier paso.

Indique el sólido mineralizado si lo tiene, o cree uno con los algoritmos de 'Geología'. Si no indica un sólido, el tonelaje depende de la distancia a los sondajes. El encabezado del resultado dice entonces que no está restringido y que no es un recurso mineral. Si no indica topografía, la roca termina en una superficie que pasa por los collares.

Es una primera aproximación. No acota ninguna ley ni asigna categorías. Lea el informe de validación, y mire el variograma en el editor.</translation></message>
<message><location filename="../algorithms/start_here/onestepestimate.py"/><source>{line}</source>
<translation>{line}</translation></message>
<message><location filename="../algorithms/studies/__init__.py"/><source>Studies</source>
<translation>Estudios</translation></message>
<message><location filename="../algorithms/studies/compareversions.py"/><source>Name of the earlier version</source>
<translation>Nombre de la versión anterior</translation></message>
<message><location filename="../algorithms/studies/compareversions.py"/><source>If empty, the last version.</source>
<translation>Si se deja vacío, la última versión.</translation></message>
<message><location filename="../algorithms/studies/compareversions.py"/><source>Name of the later version</source>
<translation>Nombre de la versión posterior</translation></message>
<message><location filename="../algorithms/studies/compareversions.py"/><source>If empty, the study as it is now.</source>
<translation>Si se deja vacío, el estudio tal como está ahora.</translation></message>
<message><location filename="../algorithms/studies/compareversions.py"/><source>Compare versions</source>
<translation>Comparar versiones</translation></message>
<message><location filename="../algorithms/studies/compareversions.py"/><source>Explains the change in tonnes and metal between two versions of a study, as 'Compare block models' does. Each version is counted with the settings of its own statement.

The change is parted into ground gained and lost, domains, grades, density, cutoff, classes and constraints, which add up to the whole. Keep a version first, with 'Keep a version'.</source>
<translation>Explica el cambio de toneladas y de metal entre dos versiones de un estudio, como lo hace 'Comparar modelos de bloques'. Cada versión se cuenta con los ajustes de su propia declaración.

El cambio se reparte entre terreno ganado y perdido, dominios, leyes, densidad, ley de corte, categorías y restricciones, que suman el total. Guarde antes una versión, con 'Guardar una versión'.</translation></message>
<message><location filename="../algorithms/studies/compareversions.py"/><source>The study has no version yet. Use 'Keep a version' first.</source>
<translation>El estudio aún no tiene versiones. Use primero 'Guardar una versión'.</translation></message>
<message><location filename="../algorithms/studies/compareversions.py"/><source>The study's statement is not up to date. Run the study first.</source>
<translation>La declaración del estudio no está al día. Ejecute primero el estudio.</translation></message>
<message><location filename="../algorithms/studies/createstudy.py"/><source>Folder for the study</source>
<translation>Carpeta del estudio</translation></message>
<message><location filename="../algorithms/studies/createstudy.py"/><source>Choose a folder that you will keep. It may also hold your data files.</source>
<translation>Elija una carpeta que vaya a conservar. Puede contener también sus archivos de datos.</translation></message>
<message><location filename="../algorithms/studies/createstudy.py"/><source>Lay out again the study that is in the folder</source>
<translation>Volver a armar el estudio que está en la carpeta</translation></message>
<message><location filename="../algorithms/studies/createstudy.py"/><source>Use it to add a topography, solids, logs or surveys. Give all the layers again. What you have set in the study is kept, unless you give another value here.</source>
<translation>Úselo para agregar una topografía, sólidos, registros o desviaciones. Indique de nuevo todas las capas. Lo que haya definido en el estudio se conserva, salvo que indique aquí otro valor.</translation></message>
<message><location filename="../algorithms/studies/createstudy.py"/><source>Create study</source>
<translation>Crear estudio</translation></message>
<message><location filename="../algorithms/studies/createstudy.py"/><source>new, project, workflow, wizard, drillholes to statement, template</source>
<translation>nuevo, proyecto, flujo de trabajo, asistente, de sondajes a declaración, plantilla</translation></message>
<message><location filename="../algorithms/studies/createstudy.py"/><source>Lays out the whole job in a folder, from the drillholes to a statement and its risk, with every default. Then use the study dock, or 'Run study', to make the results. When the data or a setting changes, only the steps that depend on it are run again.

Give the ore solids if you have them, or else logs from which to model the geology. With neither, the drilled ground is estimated as one domain. The length of the composites, the size of the blocks and the density are chosen from the data now, and then stay as they are until you change them.

No cap, class, price or cost is invented. Those stages wait for your values.</source>
<translation>Organiza todo el trabajo en una carpeta, desde los sondajes hasta la declaración y su riesgo, con todos los valores predeterminados. Use después el panel del estudio, o 'Ejecutar estudio', para obtener los resultados. Cuando cambian los datos o un ajuste, solo se repiten los pasos que dependen de ellos.

Indique los sólidos de mineral si los tiene o, si no, el mapeo con que modelar la geología. Sin ninguno de los dos, el terreno perforado se estima como un solo dominio. El largo de los compósitos, el tamaño de los bloques y la densidad se eligen ahora a partir de los datos, y quedan así hasta que usted los cambie.

No se inventa ningún tope, categoría, precio ni costo. Esas etapas esperan sus valores.</translation></message>
<message><location filename="../algorithms/studies/createstudy.py"/><source>{path} exists, and nothing is overwritten. Choose another folder. To change a study, open it in the study dock.</source>
<translation>{path} ya existe, y nada se sobrescribe. Elija otra carpeta. Para cambiar un estudio, ábralo en el panel del estudio.</translation></message>
<message><location filename="../algorithms/studies/createstudy.py"/><source>The study is in a temporary folder, which is deleted when QGIS closes.</source>
<translation>El estudio está en una carpeta temporal, que se borra al cerrar QGIS.</translation></message>
<message><location filename="../algorithms/studies/earlier_layout.py"/><source>The earlier recipe is kept in {folder}.</source>
<translation>La receta anterior se guarda en {folder}.</translation></message>
<message><location filename="../algorithms/studies/earlier_layout.py"/><source>The study has steps of your own, which a new layout would lose: {names}. Nothing was changed. Remove them in the modeller, and add them again afterwards.</source>
<translation>El estudio tiene pasos suyos, que se perderían al volver a armarlo: {names}. No se cambió nada. Quítelos en el modelador y agréguelos de nuevo después.</translation></message>
<message><location filename="../algorithms/studies/earlier_layout.py"/><source>{step}: The new layout would replace your own value of {name}. Nothing was changed. Clear that value first.</source>
<translation>{step}: Al volver a armar el estudio se reemplazaría su valor de {name}. No se cambió nada. Borre primero ese valor.</translation></message>
<message><location filename="../algorithms/studies/earlier_layout.py"/><source>'{label}' was left empty, so the study no longer reads {path}.</source>
<translation>'{label}' se dejó vacío, así que el estudio ya no lee {path}.</translation></message>
<message><location filename="../algorithms/studies/earlier_layout.py"/><source>These steps are no longer needed, and are gone with their settings: {names}.</source>
<translation>Estos pasos ya no hacen falta y se quitaron junto con sus ajustes: {names}.</translation></message>
<message><location filename="../algorithms/studies/keepversion.py"/><source>Name of the version</source>
<translation>Nombre de la versión</translation></message>
<message><location filename="../algorithms/studies/keepversion.py"/><source>Such as 'March 2026' or 'Before the infill holes'.</source>
<translation>Por ejemplo, 'Marzo de 2026' o 'Antes de los sondajes de relleno'.</translation></message>
<message><location filename="../algorithms/studies/keepversion.py"/><source>Folder of the version</source>
<translation>Carpeta de la versión</translation></message>
<message><location filename="../algorithms/studies/keepversion.py"/><source>Keep a version</source>
<translation>Guardar una versión</translation></message>
<message><location filename="../algorithms/studies/keepversion.py"/><source>snapshot, freeze, archive, baseline, audit, previous estimate</source>
<translation>instantánea, congelar, archivar, línea base, auditoría, estimación anterior</translation></message>
<message><location filename="../algorithms/studies/keepversion.py"/><source>Keeps the study as it is now, under a name. The recipe, the source files, the final blocks, the statement and the reports are copied to the folder versions. The study must be up to date, and no version is ever overwritten.

From then on, each run of the study explains the change in tonnes and metal since this version.</source>
<translation>Guarda el estudio tal como está ahora, con un nombre. La receta, los archivos de origen, los bloques finales, la declaración y los informes se copian a la carpeta versions. El estudio debe estar al día, y nunca se sobrescribe una versión.

Desde entonces, cada ejecución del estudio explica el cambio de toneladas y de metal desde esta versión.</translation></message>
<message><location filename="../algorithms/studies/keepversion.py"/><source>The version '{name}' is kept in {path}.</source>
<translation>La versión '{name}' se guardó en {path}.</translation></message>
<message><location filename="../algorithms/studies/keepversion.py"/><source>The study is not up to date, so no version was kept. Run it first. {step}: {reason}</source>
<translation>El estudio no está al día, así que no se guardó ninguna versión. Ejecútelo primero. {step}: {reason}</translation></message>
<message><location filename="../algorithms/studies/keepversion.py"/><source>{step}: It has failed, so the version lacks it.</source>
<translation>{step}: Falló, así que la versión no lo incluye.</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>Studies (*.json)</source>
<translation>Estudios (*.json)</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>The file study.json, in the study's folder.</source>
<translation>El archivo study.json, en la carpeta del estudio.</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>If a result was edited by hand</source>
<translation>Si un resultado se editó a mano</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>Stop, and name it</source>
<translation>Detenerse e indicar cuál</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>Keep the edits, and go on from them</source>
<translation>Conservar las ediciones y continuar desde ellas</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>Set the edits aside, and make the result again</source>
<translation>Apartar las ediciones y rehacer el resultado</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>What is set aside is moved to the folder set-aside. Nothing is deleted.</source>
<translation>Lo apartado se mueve a la carpeta set-aside. No se borra nada.</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>Steps that were run</source>
<translation>Pasos ejecutados</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>Technical report</source>
<translation>Informe técnico</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>Tables of the technical report</source>
<translation>Tablas del informe técnico</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>Run study</source>
<translation>Ejecutar estudio</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>update, refresh, rerun, workflow, project, out of date</source>
<translation>actualizar, refrescar, volver a ejecutar, flujo de trabajo, proyecto, desactualizado</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>Brings a study up to date, and returns the figures of its statement. Only the steps that are out of date are run. A step is out of date if the content of its inputs, its parameters or the version of the plugin has changed.

The results and the reports are written in the study's folder. If you cancel, or a step fails, the last good results stay, and the next run goes on from there. A step that the statement does not need, such as the risk, may fail without stopping the run.

A run ends by writing the technical report, and a workbook of its tables.</source>
<translation>Pone al día un estudio y devuelve las cifras de su declaración. Solo se ejecutan los pasos desactualizados. Un paso está desactualizado si cambió el contenido de sus entradas, sus parámetros o la versión del complemento.

Los resultados y los informes se escriben en la carpeta del estudio. Si usted cancela, o falla un paso, quedan los últimos resultados buenos, y la siguiente ejecución continúa desde ahí. Un paso que la declaración no necesita, como el riesgo, puede fallar sin detener la ejecución.

Al terminar se escriben el informe técnico y un libro con sus tablas.</translation></message>
<message><location filename="../algorithms/studies/runstudy.py"/><source>The study was up to date.</source>
<translation>El estudio estaba al día.</translation></message>
<message><location filename="../algorithms/studies/step_run.py"/><source>QGIS has no algorithm '{name}'. Install or update the plugin that provides it.</source>
<translation>QGIS no tiene el algoritmo '{name}'. Instale o actualice el complemento que lo ofrece.</translation></message>
<message><location filename="../algorithms/studies/step_run.py"/><source>Its algorithm has no parameter {names}. If the study comes from a newer version, update the plugin.</source>
<translation>Su algoritmo no tiene el parámetro {names}. Si el estudio viene de una versión más nueva, actualice el complemento.</translation></message>
<message><location filename="../algorithms/studies/step_run.py"/><source>These need a value: {names}.</source>
<translation>Falta un valor en: {names}.</translation></message>
<message><location filename="../algorithms/studies/study_layout.py"/><source>Or logs, to model the geology from</source>
<translation>O el mapeo con que modelar la geología</translation></message>
<message><location filename="../algorithms/studies/study_layout.py"/><source>Hole, from, to, and a code such as the lithology. Each unit becomes a domain.</source>
<translation>Sondaje, desde, hasta y un código, como la litología. Cada unidad pasa a ser un dominio.</translation></message>
<message><location filename="../algorithms/studies/study_layout.py"/><source>In a script with no logs, it may be a field of the intervals.</source>
<translation>En un script sin mapeo, puede ser un campo de los intervalos.</translation></message>
<message><location filename="../algorithms/studies/study_layout.py"/><source>Give either solids or logs to model them from, and not both.</source>
<translation>Indique los sólidos o el mapeo con que modelarlos, pero no ambos.</translation></message>
<message><location filename="../algorithms/studies/study_report.py"/><source>This report is out of date. The study has changed since it was made, and no run has finished since. Do not quote it.</source>
<translation>Este informe está desactualizado. El estudio cambió después de hacerlo, y ninguna ejecución ha terminado desde entonces. No lo cite.</translation></message>
<message><location filename="../algorithms/studies/study_update.py"/><source>A file of the last version is missing, so the change since then is not explained. Put the version back, or keep a new one.</source>
<translation>Falta un archivo de la última versión, así que no se explica el cambio desde entonces. Reponga la versión, o guarde una nueva.</translation></message>
<message><location filename="../algorithms/studies/study_update.py"/><source>{reason} Choose whether to keep the edits, or to set them aside and make the result again.</source>
<translation>{reason} Elija entre conservar lo editado, o apartarlo y volver a generar el resultado.</translation></message>
<message><location filename="../algorithms/studies/study_update.py"/><source>{step}: Its results were edited by hand, and the edits were kept. Running the recipe afresh would not give them.</source>
<translation>{step}: Sus resultados se editaron a mano, y se conservó lo editado. Ejecutar la receta desde cero no los daría.</translation></message>
<message><location filename="../algorithms/studies/study_update.py"/><source>{step}: {reason}</source>
<translation>{step}: {reason}</translation></message>
<message><location filename="../algorithms/studies/study_update.py"/><source>These domains were there at the last run, and are gone: {names}.</source>
<translation>Estos dominios existían en la última ejecución, y ya no están: {names}.</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>Blocks that give the benches</source>
<translation>Bloques que definen los bancos</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>If a block model is given, its benches replace the bench height and the toe.</source>
<translation>Si se indica un modelo de bloques, sus bancos reemplazan la altura de banco y la pata.</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>Bench height, if no blocks are given</source>
<translation>Altura de banco, si no se indican bloques</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>Toe elevation of any one bench</source>
<translation>Cota de la pata de un banco cualquiera</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>The other toes are whole bench heights above and below this elevation.</source>
<translation>Las demás patas están a un número entero de alturas de banco sobre y bajo esta cota.</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>Level of the slice in each bench</source>
<translation>Nivel del corte en cada banco</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>Mid bench</source>
<translation>Medio banco</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>The toe</source>
<translation>La pata</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>The crest</source>
<translation>La cresta</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>Bench outlines</source>
<translation>Contornos por banco</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>Solid</source>
<translation>Sólido</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>Outline of a solid on each bench</source>
<translation>Contorno de un sólido en cada banco</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>slice, section, plan, contour, wireframe, polygons, flitch</source>
<translation>corte, sección, planta, contorno, wireframe, polígonos, sub-banco</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>Slices each named solid with a level plane on every bench, and writes the outlines as polygons with their area in m². A cavity in the solid becomes a hole in the polygon.

Give a bench height, or take the benches from a block model. The outlines then change bench together with that model. The layer opens on one bench. You can edit its polygons, and give them to 'Code blocks from bench polygons'.</source>
<translation>Corta cada sólido con nombre con un plano horizontal en cada banco, y escribe los contornos como polígonos con su área en m². Una cavidad del sólido queda como un hueco en el polígono.

Indique una altura de banco, o tome los bancos de un modelo de bloques. Los contornos cambian entonces de banco junto con ese modelo. La capa se abre en un banco. Puede editar sus polígonos y usarlos en 'Codificar bloques con polígonos de banco'.</translation></message>
<message><location filename="../algorithms/surfaces/benchoutlines.py"/><source>The solid lies between two slices. Lower the bench height, or slice at another level.</source>
<translation>El sólido queda entre dos cortes. Reduzca la altura de banco o corte en otro nivel.</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>Mesh layer</source>
<translation>Capa de malla</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>A mesh layer, or a polygon layer with Z.</source>
<translation>Una capa de malla, o una capa de polígonos con Z.</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>Kind of mesh expected</source>
<translation>Tipo de malla esperado</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>Whichever it looks like</source>
<translation>Lo que parezca ser</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>A closed solid</source>
<translation>Un sólido cerrado</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>A surface</source>
<translation>Una superficie</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>A mesh looks like a surface if it is open, and most of it faces one way.</source>
<translation>Una malla parece una superficie si es abierta y su mayor parte mira hacia un mismo lado.</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>Repaired mesh</source>
<translation>Malla reparada</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>Mesh problems</source>
<translation>Problemas de la malla</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>Can be used, after the repairs</source>
<translation>Se puede usar, tras las reparaciones</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>Mesh file, in place of a layer</source>
<translation>Archivo de malla, en lugar de una capa</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>Check and repair mesh</source>
<translation>Revisar y reparar malla</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>validate, wireframe, solid, surface, open edges, self-intersection, holes</source>
<translation>validar, wireframe, sólido, superficie, aristas abiertas, autointersección, huecos</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>Shows the faults in a solid or a surface, and repairs those that can be repaired safely. Give the mesh as a layer, or give its file to see the faults before any repair.

Each problem is a 3D point: open edges, edges that three triangles share, triangles that are flipped, repeated or have no area, places where the mesh passes through itself, and a surface's overhangs. The outer rim of a surface is no problem.

Every algorithm makes these same repairs when it reads a mesh. A large opening in a solid is not closed for you, because the solid's volume would then be a guess.</source>
<translation>Muestra los defectos de un sólido o una superficie, y repara los que se pueden reparar sin riesgo. Indique la malla como capa, o indique su archivo para ver los defectos antes de cualquier reparación.

Cada problema es un punto 3D: aristas abiertas, aristas compartidas por tres triángulos, triángulos invertidos, repetidos o sin área, lugares donde la malla se atraviesa a sí misma y voladizos de una superficie. El borde exterior de una superficie no es un problema.

Todos los algoritmos hacen estas mismas reparaciones al leer una malla. Una abertura grande en un sólido no se cierra automáticamente, porque el volumen del sólido sería entonces una suposición.</translation></message>
<message><location filename="../algorithms/surfaces/checkmesh.py"/><source>Choose a mesh layer or a mesh file, and not both.</source>
<translation>Elija una capa de malla o un archivo de malla, pero no ambos.</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Within these polygons</source>
<translation>Dentro de estos polígonos</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Bench height</source>
<translation>Altura de banco</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>The toe of each bench is at a whole multiple of this height.</source>
<translation>La pata de cada banco queda en un múltiplo entero de esta altura.</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Cell size of the map</source>
<translation>Tamaño de celda del mapa</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>If empty, up to 100 cells across.</source>
<translation>Si se deja vacío, hasta 100 celdas de lado a lado.</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Cut and fill by bench</source>
<translation>Corte y relleno por banco</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Change in height</source>
<translation>Cambio de altura</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Cut (m³)</source>
<translation>Corte (m³)</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Fill (m³)</source>
<translation>Relleno (m³)</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Fill less cut (m³)</source>
<translation>Relleno menos corte (m³)</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Area that both surfaces cover (m²)</source>
<translation>Área que cubren ambas superficies (m²)</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Surface before</source>
<translation>Superficie anterior</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Surface after</source>
<translation>Superficie posterior</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Cut and fill between two surfaces</source>
<translation>Corte y relleno entre dos superficies</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>volume, earthworks, end of month, survey, mined, dump, stockpile, DEM</source>
<translation>volumen, movimiento de tierras, cierre de mes, levantamiento, extraído, botadero, acopio, MDE</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Gives the volumes of cut and fill between an earlier surface and a later surface. Cut is where the later surface is lower, and fill is where it is higher. The surfaces may cross. Only the area that both surfaces cover is measured, and the log gives that area.

The table gives the cut, the fill and the net volume (fill minus cut) of each bench, in m³. The map gives the same volumes for each cell, with the mean change in height. The volumes are exact, so the cell size does not change the totals.</source>
<translation>Da los volúmenes de corte y relleno entre una superficie anterior y una posterior. Hay corte donde la superficie posterior está más baja, y relleno donde está más alta. Las superficies pueden cruzarse. Solo se mide el área que cubren ambas superficies, y el registro indica esa área.

La tabla da el corte, el relleno y el volumen neto (relleno menos corte) de cada banco, en m³. El mapa da los mismos volúmenes por celda, con el cambio medio de altura. Los volúmenes son exactos, así que el tamaño de celda no cambia los totales.</translation></message>
<message><location filename="../algorithms/surfaces/cutfill.py"/><source>Cut {cut:,.1f} m³ and fill {fill:,.1f} m³, over {area:,.1f} m². The surfaces cover {own[0]:,.1f} m² and {own[1]:,.1f} m².</source>
<translation>Corte de {cut:,.1f} m³ y relleno de {fill:,.1f} m³, en {area:,.1f} m². Las superficies cubren {own[0]:,.1f} m² y {own[1]:,.1f} m².</translation></message>
<message><location filename="../algorithms/surfaces/solidvolume.py"/><source>Volumes</source>
<translation>Volúmenes</translation></message>
<message><location filename="../algorithms/surfaces/solidvolume.py"/><source>Volume of a solid</source>
<translation>Volumen de un sólido</translation></message>
<message><location filename="../algorithms/surfaces/solidvolume.py"/><source>wireframe, stope, stockpile, tonnes, area, measure</source>
<translation>wireframe, caserón, acopio, toneladas, área, medir, cubicar</translation></message>
<message><location filename="../algorithms/surfaces/solidvolume.py"/><source>Gives the exact volume (m³) and surface area (m²) of each named solid in a layer, and its tonnes if you give a density. It needs no block model.

Where two closed parts of one solid overlap, the shared volume counts once. A part that is wholly inside another part is a cavity. Rock that is in several solids counts once in the total, so the total may be less than the sum of the rows.</source>
<translation>Entrega el volumen (m³) y el área superficial (m²) exactos de cada sólido de una capa, según su nombre, y sus toneladas si indica una densidad. No necesita un modelo de bloques.

Donde dos partes cerradas de un sólido se traslapan, el volumen común cuenta una vez. Una parte que queda por completo dentro de otra es una cavidad. La roca que está en varios sólidos cuenta una vez en el total, así que el total puede ser menor que la suma de las filas.</translation></message>
<message><location filename="../algorithms/surfaces/solidvolume.py"/><source>The volume is {volume:,.3f} m³.</source>
<translation>El volumen es {volume:,.3f} m³.</translation></message>
<message><location filename="../algorithms/surfaces/solidvolume.py"/><source>The solids overlap: their volumes add up to {volume:,.3f} m³.</source>
<translation>Los sólidos se traslapan: sus volúmenes suman {volume:,.3f} m³.</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Points, contours and strings</source>
<translation>Puntos, curvas de nivel y strings</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Layers of points, lines or polygons, with a Z or a field elevation.</source>
<translation>Capas de puntos, líneas o polígonos, con una Z o un campo elevation.</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Surpac string file</source>
<translation>Archivo de strings de Surpac</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Surpac strings (*.str *.STR);;All files (*.*)</source>
<translation>Strings de Surpac (*.str *.STR);;Todos los archivos (*.*)</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>The lines are</source>
<translation>Las líneas son</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Contours, if all are level</source>
<translation>Curvas de nivel, si todas son horizontales</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Contours</source>
<translation>Curvas de nivel</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Strings of a design</source>
<translation>Strings de un diseño</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Between contours, ridges and valleys slope where triangles would be flat.</source>
<translation>Entre curvas de nivel, las lomas y quebradas tienen pendiente donde los triángulos serían planos.</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Elevations at one place may differ by</source>
<translation>Las cotas en un mismo lugar pueden diferir en</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Lines that meet with a greater difference stop the run.</source>
<translation>Las líneas que se encuentran con una diferencia mayor detienen la ejecución.</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Surface</source>
<translation>Superficie</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Triangles</source>
<translation>Triángulos</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Surface from points and lines</source>
<translation>Superficie a partir de puntos y líneas</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>TIN, DTM, triangulate, topography, pit design, contours, strings, breaklines, crest, toe</source>
<translation>TIN, MDT, triangular, topografía, diseño de rajo, curvas de nivel, strings, líneas de quiebre, cresta, pata</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Makes a surface through survey points, contours, or the crests and toes of a design. The result is a layer of 3D triangles, which any surface parameter takes.

Every line is a breakline: the surface follows it, and no triangle crosses it. Between contours, ridges and valleys keep their slope. Berms and floors stay flat.

If a closed line surrounds all the others, as the crest of a pit does, the surface ends there. Otherwise it ends at the convex hull.</source>
<translation>Crea una superficie que pasa por puntos topográficos, curvas de nivel, o las crestas y patas de un diseño. El resultado es una capa de triángulos 3D, que cualquier parámetro de superficie acepta.

Cada línea es una línea de quiebre: la superficie la sigue, y ningún triángulo la cruza. Entre curvas de nivel, las lomas y quebradas conservan su pendiente. Las bermas y los pisos quedan planos.

Si una línea cerrada rodea a todas las demás, como la cresta de un rajo, la superficie termina allí. Si no, termina en la envolvente convexa.</translation></message>
<message><location filename="../algorithms/surfaces/surfacefromlines.py"/><source>Choose layers of points or lines, or a string file.</source>
<translation>Elija capas de puntos o líneas, o un archivo de strings.</translation></message>
<message><location filename="../algorithms/validation/__init__.py"/><source>Validation and classes</source>
<translation>Validación y categorías</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>greatest drill spacing</source>
<translation>espaciamiento máximo de sondajes</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>last search pass</source>
<translation>última pasada de búsqueda</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>fewest holes</source>
<translation>mínimo de sondajes</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>least slope of regression</source>
<translation>pendiente de regresión mínima</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>greatest kriging variance</source>
<translation>varianza de kriging máxima</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>Estimate</source>
<translation>Estimación</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>You may leave it empty if the layer has only one estimate.</source>
<translation>Puede dejarlo vacío si la capa tiene una sola estimación.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>Samples, for the drill spacing</source>
<translation>Muestras, para el espaciamiento de sondajes</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>The samples must have a hole field.</source>
<translation>Las muestras deben tener un campo de sondaje.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>Fewest blocks in a patch of one class (0 = no smoothing)</source>
<translation>Mínimo de bloques en una zona de una categoría (0 = sin suavizado)</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>A patch is a group of touching blocks of one class. A patch with fewer blocks than this takes the class of the blocks round it.</source>
<translation>Un grupo de bloques contiguos de una misma categoría, con menos bloques que este número, toma la categoría de los bloques que lo rodean.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>Smoothing may raise a class</source>
<translation>El suavizamiento puede subir la categoría</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>If this is not ticked, smoothing can only lower the class of a small patch.</source>
<translation>Si no se marca, el suavizamiento solo puede bajar la categoría de un grupo pequeño de bloques.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>Grade that a sample must have</source>
<translation>Ley que debe tener una muestra</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>Only samples with a value in this field count for the drill spacing. If empty, the grade that was estimated is used. If the samples do not have that grade, every sample counts.</source>
<translation>Solo las muestras con un valor en este campo cuentan para el espaciamiento de sondajes. Si se deja vacío, se usa la ley que se estimó. Si las muestras no tienen esa ley, cuentan todas.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>Classified blocks</source>
<translation>Bloques clasificados</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>{kind}: {rule}</source>
<translation>{kind}: {rule}</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>If empty, there is no such rule.</source>
<translation>Si se deja vacío, no se aplica esta regla.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>Classify</source>
<translation>Clasificar</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>measured, indicated, inferred, category, JORC, NI 43-101, drill spacing</source>
<translation>medido, indicado, inferido, categoría, JORC, NI 43-101, espaciamiento de sondajes</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>Classifies each estimated block as measured, indicated or inferred, by rules that you give. A block takes the highest class for which it meets every rule. A class for which you give no rule is not used. The result supports a competent person's judgement, and does not replace it. Geology and the quality of the data matter too.

Drill spacing here is the mean distance from the block's centre to the three nearest holes. In a square drill pattern, that is about two thirds of the distance between holes. The rules on the pass, the holes, the slope and the variance use the diagnostic fields of the estimate.

Smoothing gives a small patch the class of the blocks round it. It only lowers a class, unless you let it raise one.</source>
<translation>Clasifica cada bloque estimado como medido, indicado o inferido, según las reglas que usted indique. Un bloque toma la categoría más alta de la que cumple todas las reglas. Una categoría sin reglas no se usa. El resultado apoya el juicio de una persona competente, pero no lo reemplaza. La geología y la calidad de los datos también importan.

Aquí el espaciamiento de sondajes es la distancia media del centro del bloque a los tres sondajes más cercanos. En una malla cuadrada equivale a unos dos tercios de la distancia entre sondajes. Las reglas de pasada, sondajes, pendiente y varianza usan los campos de diagnóstico de la estimación.

El suavizamiento da a un grupo pequeño de bloques la categoría de los que lo rodean. Solo baja la categoría, salvo que usted le permita subirla.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>A rule on drill spacing needs the samples.</source>
<translation>Una regla de espaciamiento de sondajes necesita las muestras.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>'{name}' is empty, so no rule can use it.</source>
<translation>'{name}' está vacío, por lo que ninguna regla puede usarlo.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>{count:,} estimated blocks have no '{name}', so they fail every rule that uses it. Slope and variance come only from kriging.</source>
<translation>{count:,} bloques estimados no tienen '{name}', por lo que no cumplen ninguna regla que lo use. La pendiente y la varianza solo provienen del kriging.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>Blocks with an estimate: {counts}.</source>
<translation>Bloques con estimación: {counts}.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>Smoothing lowered {down:,} blocks and raised {up:,}.</source>
<translation>El suavizamiento bajó de categoría {down:,} bloques y subió {up:,}.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>{layer}: Choose the estimate to classify. There are: {known}.</source>
<translation>{layer}: Elija la estimación que desea clasificar. Están disponibles: {known}.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>{layer}: The rules need {names}, which it lacks. Estimate with the diagnostic fields. Slope and variance come only from kriging.</source>
<translation>{layer}: Las reglas necesitan {names}, que la capa no tiene. Estime con los campos de diagnóstico. La pendiente y la varianza solo se obtienen con kriging.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>There is no rule. Give at least one for each class that you want.</source>
<translation>No hay ninguna regla. Indique al menos una por cada categoría que desee.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>{high} is less strict than {low} in its {rule}.</source>
<translation>{high} es menos estricto que {low} en su regla de {rule}.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>Only samples with a value of '{name}' count for the spacing.</source>
<translation>Para el espaciamiento solo cuentan las muestras con valor de '{name}'.</translation></message>
<message><location filename="../algorithms/validation/classify.py"/><source>No sample has a usable value of '{name}'.</source>
<translation>Ninguna muestra tiene un valor utilizable de '{name}'.</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>Estimates to compare</source>
<translation>Estimaciones a comparar</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>If empty, the estimates that are named after the grade are compared. If no estimate has such a name, all the estimates are compared.</source>
<translation>Si se deja vacío, se comparan las estimaciones que llevan el nombre de la ley. Si ninguna lleva ese nombre, se comparan todas.</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>More block layers</source>
<translation>Más capas de bloques</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>These layers must be on the same grid as the first layer. Their estimates are recognised by their field names.</source>
<translation>Estas capas deben estar en la misma grilla que la primera. Sus estimaciones se reconocen por el nombre de sus campos.</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>Reference samples</source>
<translation>Muestras de referencia</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>Points with Z, such as blastholes.</source>
<translation>Puntos con Z, como pozos de tronadura.</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>Fewest samples in a block</source>
<translation>Mínimo de muestras en un bloque</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>Blocks with fewer reference samples are not compared.</source>
<translation>Los bloques con menos muestras de referencia no se comparan.</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>With a cutoff, the table also counts the blocks that are wrongly called ore or waste.</source>
<translation>Con una ley de corte, la tabla también cuenta los bloques tomados por error como mineral o como estéril.</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>Ranked scenarios</source>
<translation>Ranking de escenarios</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>Scenario report</source>
<translation>Informe de escenarios</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>Compare scenarios</source>
<translation>Comparar escenarios</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>rank, blastholes, reconciliation, misclassification, VAR, DIF, EC</source>
<translation>ranking, pozos de tronadura, conciliación, clasificación errónea, VAR, DIF, EC</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>Ranks several estimates, called scenarios, against reference samples such as blastholes. A block's real grade is taken to be the mean of the reference samples in it. Only blocks that have an estimate in every scenario are compared.

The scenarios are ranked in three ways. VAR is the variance of the estimates, and higher is better. DIF is the mean absolute error, and lower is better. EC is the highest sample grade minus the absolute error, with each block weighted by its number of samples, and higher is better. The final order follows the mean of those three ranks. The table also gives the bias, the RMSE, and the share of blocks on the wrong side of a cutoff.

The scenarios can be fields of one layer, or of several layers on the same grid, such as the results of a batch run. Do not use reference samples that went into the estimates, because they favour the scenario that smooths least.</source>
<translation>Ordena varias estimaciones, llamadas escenarios, frente a muestras de referencia como los pozos de tronadura. La ley real de un bloque se toma como la media de las muestras de referencia que contiene. Solo se comparan los bloques que tienen estimación en todos los escenarios.

Los escenarios se ordenan de tres maneras. VAR es la varianza de las estimaciones, y más alto es mejor. DIF es el error absoluto medio, y más bajo es mejor. EC es la ley de muestra más alta menos el error absoluto, con cada bloque ponderado por su número de muestras, y más alto es mejor. El orden final sigue la media de esas tres posiciones. La tabla da también el sesgo, el RMSE y la proporción de bloques que quedan al lado equivocado de una ley de corte.

Los escenarios pueden ser campos de una capa, o de varias capas en la misma grilla, como los resultados de una ejecución por lotes. No use muestras de referencia que entraron en las estimaciones, porque favorecen al escenario que menos suaviza.</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>{kept:,} blocks have enough reference samples, and {shared:,} of them every estimate.</source>
<translation>{kept:,} bloques tienen suficientes muestras de referencia, y {shared:,} de ellos tienen todas las estimaciones.</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>{layer}: It is not on the grid of '{first}'.</source>
<translation>{layer}: No está en la grilla de '{first}'.</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>{layer}: It has none of the blocks of '{first}' that hold reference samples.</source>
<translation>{layer}: No tiene ninguno de los bloques de '{first}' que contienen muestras de referencia.</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>{layer}: It has no estimate. Choose the fields to compare.</source>
<translation>{layer}: No tiene ninguna estimación. Elija los campos que desea comparar.</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>{count:,} blocks with samples lack the rows of some of their domains, and are left out.</source>
<translation>A {count:,} bloques con muestras les faltan las filas de algunos de sus dominios, y se excluyen.</translation></message>
<message><location filename="../algorithms/validation/comparescenarios.py"/><source>The reference samples also fed the estimates of {layers}, which favours whichever smooths least.</source>
<translation>Las muestras de referencia también se usaron en las estimaciones de {layers}, lo que favorece a la que menos suaviza.</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>Type one value in each row. If empty, a standard list of values is tried.</source>
<translation>Escriba un valor en cada fila. Si se deja vacío, se prueba una lista estándar de valores.</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>Sample counts to try</source>
<translation>Números de muestras a probar</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>Factors on the radii to try</source>
<translation>Factores de los radios a probar</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>Factors on the block's size in plan to try</source>
<translation>Factores del tamaño del bloque en planta a probar</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>Discretisation points along X and Y to try</source>
<translation>Puntos de discretización en X e Y a probar</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>The trials are made at the positions of these blocks, and start from their size.</source>
<translation>Las pruebas se hacen en las posiciones de estos bloques, y parten de su tamaño.</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>Neighbourhood trials</source>
<translation>Pruebas de vecindad</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>Neighbourhood report</source>
<translation>Informe de vecindad</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>Neighbourhood analysis</source>
<translation>Análisis de vecindad</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>KNA, QKNA, kriging efficiency, slope of regression, block size, search</source>
<translation>KNA, QKNA, eficiencia de kriging, pendiente de regresión, tamaño de bloque, búsqueda</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>Helps you to choose the number of samples, the search radii, the block size and the discretisation for kriging. It tries a range of values for each setting in turn, and keeps the recommended value for the next trial. The report charts the mean kriging efficiency, slope of regression and negative weights, over up to 1,500 blocks of each domain. If you give no blocks, trial blocks are placed among the holes.

For each setting, it recommends the smallest value that is nearly as good as the best. These results are only as reliable as the variogram. The search with the best slope also smooths most, so check the estimate with 'Validate a model'.</source>
<translation>Ayuda a elegir el número de muestras, los radios de búsqueda, el tamaño de bloque y la discretización para el kriging. Prueba por turno un rango de valores de cada ajuste, y conserva el valor recomendado para la prueba siguiente. El informe grafica las medias de la eficiencia de kriging, la pendiente de regresión y los ponderadores negativos, en hasta 1 500 bloques de cada dominio. Si no indica bloques, se ubican bloques de prueba entre los sondajes.

Para cada ajuste, recomienda el menor valor que es casi tan bueno como el mejor. Estos resultados son tan confiables como lo sea el variograma. La búsqueda con la mejor pendiente es también la que más suaviza, así que revise la estimación con 'Validar un modelo'.</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>No domain has both a variogram and blocks near its samples.</source>
<translation>Ningún dominio tiene a la vez variograma y bloques cerca de sus muestras.</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>It has no variogram or no block near its samples, and is left out.</source>
<translation>No tiene variograma o no tiene bloques cerca de sus muestras, y se excluye.</translation></message>
<message><location filename="../algorithms/validation/neighbourhoodanalysis.py"/><source>Recommended: {setting}.</source>
<translation>Se recomienda: {setting}.</translation></message>
<message><location filename="../algorithms/validation/validated_classes.py"/><source>It has several class fields ({names}). Choose the one to use.</source>
<translation>Tiene varios campos de categoría ({names}). Elija cuál usar.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>If empty, the estimate that is named after the grade is used, such as Cu_ok for Cu.</source>
<translation>Si se deja vacío, se usa la estimación que lleva el nombre de la ley, como Cu_ok para Cu.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Estimates of the other grades</source>
<translation>Estimaciones de las otras leyes</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Each estimate is paired with the grade that it is named after. If the names do not match, estimates and grades are paired in the order in which you chose them.</source>
<translation>Cada estimación se empareja con la ley cuyo nombre lleva. Si los nombres no coinciden, las estimaciones y las leyes se emparejan en el orden en que las eligió.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Azimuth of one more swath plot</source>
<translation>Azimut de un gráfico de franjas adicional</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Such as the strike.</source>
<translation>Por ejemplo, el rumbo.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Width of the swaths in plan</source>
<translation>Ancho de las franjas en planta</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>If empty, the width is a whole number of blocks that gives about 20 swaths.</source>
<translation>Si se deja vacío, el ancho es un número entero de bloques que da unas 20 franjas.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Any sample with a higher grade is cut down to this grade. It applies to the first grade only.</source>
<translation>Toda muestra de ley más alta se acota a esta ley. Se aplica solo a la primera ley.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Declustering cell</source>
<translation>Celda de desagrupamiento</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>It is used if there is no weight field. If empty, each sample is weighted by the volume that is nearer to it than to any other.</source>
<translation>Se usa si no hay campo de peso. Si se deja vacío, cada muestra se pondera por el volumen que está más cerca de ella que de cualquier otra.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Validation by domain</source>
<translation>Validación por dominio</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Validation by class</source>
<translation>Validación por categoría</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Swaths</source>
<translation>Franjas</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Change of support</source>
<translation>Cambio de soporte</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Validate a model</source>
<translation>Validar un modelo</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>swath plot, drift analysis, global bias, change of support, smoothing</source>
<translation>gráfico de franjas, análisis de deriva, sesgo global, cambio de soporte, suavizamiento</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Checks the estimates of one or more grades against their samples, domain by domain, in one report.

The model's mean is compared with a nearest-neighbour estimate, and with the declustered mean of the samples. This is done for the whole domain, and in swaths along X, along Y, by bench and along any azimuth that you give. Blocks are also compared with the samples inside them. To show the smoothing, the spread of the estimates is compared with the spread that true block grades would have, by the discrete Gaussian model.

If the blocks have classes, the estimate is also compared with nearest neighbour within each class.

The report flags what a reviewer would ask about. Give the samples as they were used, with the same cap, domains and variogram. A report with no flags does not prove that the domains are right.</source>
<translation>Revisa las estimaciones de una o más leyes contra sus muestras, dominio por dominio, en un solo informe.

La media del modelo se compara con una estimación por vecino más cercano y con la media desagrupada de las muestras. Esto se hace para todo el dominio, y por franjas en X, en Y, por bancos y en el azimut que usted indique. Los bloques se comparan también con las muestras que contienen. Para mostrar el suavizamiento, la dispersión de las estimaciones se compara con la que tendrían las leyes reales de los bloques, según el modelo gaussiano discreto.

Si los bloques tienen categorías, la estimación se compara también con el vecino más cercano dentro de cada categoría.

El informe señala lo que un revisor preguntaría. Indique las muestras tal como se usaron, con la misma ley tope, los mismos dominios y el mismo variograma. La ausencia de alertas no prueba que los dominios sean correctos.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>No domain has both samples and blocks with a value of '{name}'.</source>
<translation>Ningún dominio tiene a la vez muestras y bloques con valor de '{name}'.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>{count:,} estimated blocks are in a domain with no samples, and are not checked.</source>
<translation>{count:,} bloques estimados están en un dominio sin muestras, y no se revisan.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>No block has an estimate, so it is not checked.</source>
<translation>Ningún bloque tiene estimación, por lo que no se revisa.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>There is no variogram with a sill, so smoothing is not checked.</source>
<translation>No hay un variograma con meseta, por lo que no se revisa el suavizamiento.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>It is not clear which grades these estimates are of: {names}. Give one for each of the other grades, in their order.</source>
<translation>No queda claro de qué leyes son estas estimaciones: {names}. Indique una para cada una de las otras leyes, en su orden.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>Each grade needs an estimate of its own.</source>
<translation>Cada ley necesita su propia estimación.</translation></message>
<message><location filename="../algorithms/validation/validatemodel.py"/><source>{layer}: Choose the estimate of '{name}'. The estimates are: {known}.</source>
<translation>{layer}: Elija la estimación de '{name}'. Las estimaciones son: {known}.</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Structures</source>
<translation>Estructuras</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Type one structure in each row. The sill is the contribution of that structure alone, and not a running total. Type inf for an infinite range.</source>
<translation>Escriba una estructura en cada fila. La meseta es el aporte de esa sola estructura, y no un total acumulado. Escriba inf para un alcance infinito.</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Kind of the exponential and Gaussian ranges</source>
<translation>Tipo de los alcances exponenciales y gaussianos</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Practical ranges, at 95% of the sill</source>
<translation>Alcances prácticos, al 95% de la meseta</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Range parameters, as in Datamine and gstat</source>
<translation>Parámetros de alcance, como en Datamine y gstat</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Range parameters are converted to practical ranges. An exponential range is multiplied by 3, and a Gaussian range by the square root of 3.</source>
<translation>Los parámetros de alcance se convierten en alcances prácticos. Un alcance exponencial se multiplica por 3, y uno gaussiano por la raíz cuadrada de 3.</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Scale of the sills</source>
<translation>Escala de las mesetas</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>In the grade's unit, squared</source>
<translation>En la unidad de la ley, al cuadrado</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Normalised</source>
<translation>Normalizadas</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Variance, for normalised sills</source>
<translation>Varianza, para mesetas normalizadas</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Each sill is multiplied by it.</source>
<translation>Cada meseta se multiplica por ella.</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Samples whose variance scales normalised sills</source>
<translation>Muestras cuya varianza escala las mesetas normalizadas</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Normalised sills are multiplied by the variance of these samples. Give either the samples or a variance, and not both.</source>
<translation>Las mesetas normalizadas se multiplican por la varianza de estas muestras. Indique las muestras o una varianza, pero no ambas.</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Grade of the samples, for structures that name no variable</source>
<translation>Ley de las muestras, para las estructuras que no indican variable</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Define variogram</source>
<translation>Definir variograma</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>type, enter, convert, GSLIB, Leapfrog, Datamine, Vulcan, normalised sill</source>
<translation>escribir, ingresar, convertir, GSLIB, Leapfrog, Datamine, Vulcan, meseta normalizada</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Makes a variogram table from structures that you type, as another program or a report gives them. The angles are converted, because the table always uses the convention of GSLIB.

You may type normalised sills, which add up to about 1. They are then multiplied by a variance that you give, or by the variance of the samples in each domain.

A wrong sign in an angle gives a wrong estimate that looks right. Check the result with 'Draw ellipsoid'.</source>
<translation>Crea una tabla de variograma con las estructuras que usted escribe, tal como las da otro programa o un informe. Los ángulos se convierten, porque la tabla siempre usa la convención de GSLIB.

Puede escribir mesetas normalizadas, que suman cerca de 1. Se multiplican entonces por una varianza que usted indique, o por la varianza de las muestras de cada dominio.

Un signo equivocado en un ángulo da una estimación errónea que parece correcta. Revise el resultado con 'Dibujar elipsoide'.</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Type at least one structure.</source>
<translation>Ingrese al menos una estructura.</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>A variance or samples are for normalised sills. Choose those, or clear them.</source>
<translation>La varianza o las muestras son para mesetas normalizadas. Elija esa opción, o quítelas.</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>In GSLIB's angles, {model}.</source>
<translation>En ángulos de GSLIB, {model}.</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>Normalised sills need a variance or samples, and not both.</source>
<translation>Las mesetas normalizadas necesitan una varianza o muestras, pero no ambas.</translation></message>
<message><location filename="../algorithms/variograms/definevariogram.py"/><source>The structures are by domain. Choose the samples' domain field.</source>
<translation>Las estructuras están por dominio. Elija el campo de dominio de las muestras.</translation></message>
<message><location filename="../algorithms/variograms/drawellipsoid.py"/><source>Variogram table</source>
<translation>Tabla de variogramas</translation></message>
<message><location filename="../algorithms/variograms/drawellipsoid.py"/><source>Or type the radii and angles below.</source>
<translation>O ingrese abajo los radios y los ángulos.</translation></message>
<message><location filename="../algorithms/variograms/drawellipsoid.py"/><source>Layer on which to centre the ellipsoid</source>
<translation>Capa en la que se centra el elipsoide</translation></message>
<message><location filename="../algorithms/variograms/drawellipsoid.py"/><source>Axes of the ellipsoid</source>
<translation>Ejes del elipsoide</translation></message>
<message><location filename="../algorithms/variograms/drawellipsoid.py"/><source>Centre, {axis}</source>
<translation>Centro, {axis}</translation></message>
<message><location filename="../algorithms/variograms/drawellipsoid.py"/><source>If empty, the middle of the layer is used, or 0 if you choose no layer.</source>
<translation>Si se deja vacío, se usa el centro de la capa, o 0 si no elige ninguna capa.</translation></message>
<message><location filename="../algorithms/variograms/drawellipsoid.py"/><source>Draw ellipsoid</source>
<translation>Dibujar elipsoide</translation></message>
<message><location filename="../algorithms/variograms/drawellipsoid.py"/><source>anisotropy, search, variogram, orientation, check angles, 3D</source>
<translation>anisotropía, búsqueda, variograma, orientación, revisar ángulos, 3D</translation></message>
<message><location filename="../algorithms/variograms/drawellipsoid.py"/><source>Draws each structure of a variogram, or a search that you type, as a 3D ellipsoid among your data. If the ellipsoid does not lie along the ore, an angle is wrong.

On the map the ellipsoid is coloured by elevation, so its darker end is the lower end. In a 3D view it is a solid. Its axes are drawn as lines, each with its azimuth and plunge. An infinite range is drawn as three times the longest finite range.</source>
<translation>Dibuja cada estructura de un variograma, o una búsqueda que usted escriba, como un elipsoide 3D entre sus datos. Si el elipsoide no sigue al mineral, algún ángulo está mal.

En el mapa el elipsoide se colorea por cota, así que su extremo más oscuro es el más bajo. En una vista 3D es un sólido. Sus ejes se dibujan como líneas, cada una con su azimut y su inclinación. Un alcance infinito se dibuja como el triple del alcance finito más largo.</translation></message>
<message><location filename="../algorithms/variograms/drawellipsoid.py"/><source>Choose a variogram table that has a range, or type a radius.</source>
<translation>Elija una tabla de variogramas que tenga un alcance, o ingrese un radio.</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>Directions</source>
<translation>Direcciones</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>Tolerance</source>
<translation>Tolerancia</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>Dip tolerance</source>
<translation>Tolerancia de inclinación</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>Bandwidth</source>
<translation>Ancho de banda</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>Vertical bandwidth</source>
<translation>Ancho de banda vertical</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>One in each row. Only the azimuth is needed.</source>
<translation>Una por fila. Solo el azimut es obligatorio.</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>Add the omnidirectional variogram</source>
<translation>Agregar el variograma omnidireccional</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>Add the downhole variogram</source>
<translation>Agregar el variograma a lo largo del sondaje</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>Downhole lag</source>
<translation>Paso a lo largo del sondaje</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>Experimental variogram</source>
<translation>Variograma experimental</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>Variogram report</source>
<translation>Informe de variogramas</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>semivariogram, correlogram, madogram, indicator, cross, downhole, directional, gamv</source>
<translation>semivariograma, correlograma, madograma, indicador, cruzado, a lo largo del sondaje, direccional, gamv</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>Measures how different two samples tend to be, as the distance between them grows. The variogram is omnidirectional unless you list directions. The downhole variogram shows the nugget best.

The pairs of samples are grouped by their distance. Group k holds the pairs that are from k - 1/2 to k + 1/2 lags apart, and group 0 holds the pairs that are under half a lag apart. For each group, the table gives the mean distance, the number of pairs, and the variogram's value in the column gamma. A group with no pairs is NULL.

A direction is an azimuth and a dip, negative downward. By default it takes the pairs within a cone of 22.5° round it. If you also give a dip tolerance, the tolerances in plan and in section are separate, as in GSLIB. Bandwidths limit how far from the axis a pair may lie.</source>
<translation>Mide cuánto suelen diferir dos muestras a medida que crece la distancia entre ellas. El variograma es omnidireccional, salvo que indique direcciones. El variograma a lo largo del sondaje es el que mejor muestra el efecto pepita.

Los pares de muestras se agrupan por su distancia. El grupo k contiene los pares separados entre k - 1/2 y k + 1/2 pasos, y el grupo 0, los pares separados por menos de medio paso. Para cada grupo, la tabla da la distancia media, el número de pares y el valor del variograma en la columna gamma. Un grupo sin pares es NULL.

Una dirección es un azimut y una inclinación, negativa hacia abajo. Por defecto toma los pares dentro de un cono de 22.5° a su alrededor. Si indica también una tolerancia de inclinación, las tolerancias en planta y en sección son independientes, como en GSLIB. Los anchos de banda limitan cuánto puede alejarse un par del eje.</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>{lags.count} lags of {lags.length:g} for: {names}.</source>
<translation>{lags.count} pasos de {lags.length:g} para: {names}.</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>'{name}' has under 3 lags with 30 pairs. Lengthen the lag, or widen the tolerance.</source>
<translation>'{name}' tiene menos de 3 pasos con 30 pares. Alargue el paso o amplíe la tolerancia.</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>Each row takes six numbers or blanks: azimuth, dip, two tolerances and two bandwidths.</source>
<translation>Cada fila lleva seis números o celdas vacías: azimut, inclinación, dos tolerancias y dos anchos de banda.</translation></message>
<message><location filename="../algorithms/variograms/experimentalvariogram.py"/><source>Two directions have the same azimuth and dip. To compare tolerances, use one run for each.</source>
<translation>Dos direcciones tienen el mismo azimut y la misma inclinación. Para comparar tolerancias, use una ejecución para cada una.</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>More grades, each with its own model</source>
<translation>Más leyes, cada una con su propio modelo</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Type of the structures</source>
<translation>Tipo de las estructuras</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Spherical or exponential, as fits best</source>
<translation>Esférico o exponencial, el que mejor ajuste</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Spherical</source>
<translation>Esférico</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Exponential</source>
<translation>Exponencial</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Gaussian</source>
<translation>Gaussiano</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Cubic</source>
<translation>Cúbico</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Quadratic</source>
<translation>Cuadrático</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Structures beside the nugget</source>
<translation>Estructuras además del efecto pepita</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Anisotropy</source>
<translation>Anisotropía</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Found from the data</source>
<translation>Según los datos</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>None</source>
<translation>No hay</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Always fitted</source>
<translation>Ajustar siempre</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>More grades, for a coregionalisation</source>
<translation>Más leyes, para una corregionalización</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>These share one model with the first grade, as cokriging needs.</source>
<translation>Comparten un modelo con la primera ley, como necesita el cokriging.</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Nugget</source>
<translation>Efecto pepita</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Total sill, with the nugget</source>
<translation>Meseta total, con el efecto pepita</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Azimuth of the major axis</source>
<translation>Azimut del eje mayor</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Plunge of the major axis, negative downward</source>
<translation>Inclinación del eje mayor, negativa hacia abajo</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Rake (positive lowers the right side)</source>
<translation>Rake (positivo baja el lado derecho)</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Measure to draw, and values to fit</source>
<translation>Medida que se dibuja y valores que se ajustan</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>The correlogram if the grade is skewed, or else the semivariogram</source>
<translation>El correlograma si la ley tiene distribución asimétrica; si no, el semivariograma</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>The semivariogram</source>
<translation>El semivariograma</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>The correlogram, scaled to the variance</source>
<translation>El correlograma, escalado a la varianza</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>The normal scores' semivariogram, as FIELD_ns</source>
<translation>El semivariograma de los valores gaussianos, como FIELD_ns</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>The report draws the model over this measure. With the first or the third choice, the model is fitted to the normal scores, and then converted to a model of the grades. With the second, it is fitted directly to the grades. The last keeps the model of the scores.</source>
<translation>El informe dibuja el modelo sobre esta medida. Con la primera o la tercera opción, el modelo se ajusta a los valores gaussianos y luego se convierte en un modelo de las leyes. Con la segunda, se ajusta directamente a las leyes. La última conserva el modelo de los valores gaussianos.</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Longest lag</source>
<translation>Distancia máxima</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Samples further apart than this are not compared. If empty, there is no limit.</source>
<translation>Las muestras más separadas que esto no se comparan. Si está vacío, no hay límite.</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Weight field, for normal scores</source>
<translation>Campo de pesos, para los valores gaussianos</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Variogram fit report</source>
<translation>Informe del ajuste del variograma</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Fit variogram</source>
<translation>Ajustar variograma</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>automatic, model, nugget, sill, range, anisotropy, coregionalisation, LMC</source>
<translation>automático, modelo, efecto pepita, meseta, alcance, anisotropía, corregionalización, LMC, MLC</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Fits a nested variogram model to each grade in each domain, from the samples alone. It chooses the nugget, ranges and angles by maximum likelihood. That gives the model that best predicts each sample from other samples, both near and far.

The model is fitted to normal scores, so that a few high grades cannot dominate, and is then converted to a model of the grades. It is isotropic unless the samples clearly show an anisotropy. You can set anything that you already know: the type or number of structures, the nugget, the sill or any angle.

A model that you set by hand is kept as it is, and a grade in a domain can borrow the model of another. Both are under the advanced parameters.

For cokriging, it fits a valid linear model of coregionalisation to the samples that have all its grades. Look at the fit in the report, and refine it in the variogram editor.</source>
<translation>Ajusta un modelo de variograma anidado a cada ley en cada dominio, solo a partir de las muestras. Elige el efecto pepita, los alcances y los ángulos por máxima verosimilitud. Así se obtiene el modelo que mejor predice cada muestra a partir de otras muestras, cercanas y lejanas.

El modelo se ajusta a los valores gaussianos, para que no dominen unas pocas leyes altas, y luego se convierte en un modelo de las leyes. Es isótropo, salvo que las muestras indiquen claramente una anisotropía. Puede fijar lo que ya conozca: el tipo o el número de estructuras, el efecto pepita, la meseta o cualquier ángulo.

Un modelo que usted define a mano se conserva tal cual, y una ley en un dominio puede tomar prestado el modelo de otra. Ambas opciones están en los parámetros avanzados.

Para el cokriging, ajusta un modelo lineal de corregionalización válido a las muestras que tienen todas sus leyes. Revise el ajuste en el informe, y afínelo en el editor de variogramas.</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Weights serve only the normal score transform, and are not used.</source>
<translation>Los pesos solo sirven para la transformación a valores gaussianos, y no se usan.</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>Choose a grade.</source>
<translation>Elija una ley.</translation></message>
<message><location filename="../algorithms/variograms/fitvariogram.py"/><source>No sample is in a domain other than {names}, which is left out.</source>
<translation>Ninguna muestra está en un dominio distinto de {names}, que se omite.</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>Dip direction of the plane</source>
<translation>Dirección de manteo del plano</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>Dip of the plane (0 is level, 90 upright)</source>
<translation>Manteo del plano (0 es horizontal, 90 vertical)</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>Greatest lag across the plane</source>
<translation>Separación máxima perpendicular al plano</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>Pairs that are further apart than this across the plane are left out. If empty, one lag.</source>
<translation>Se excluyen los pares más separados que esto en la dirección perpendicular al plano. Si está vacío, un paso.</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>Share of the sill for the rose</source>
<translation>Proporción de la meseta para la roseta</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>Each petal is the distance at which the variogram first reaches this share of the sill.</source>
<translation>Cada pétalo es la distancia a la que el variograma llega por primera vez a esta proporción de la meseta.</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>Variogram map</source>
<translation>Mapa variográfico</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>Rose of ranges</source>
<translation>Roseta de alcances</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>Variogram map report</source>
<translation>Informe del mapa variográfico</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>Variogram map and rose</source>
<translation>Mapa variográfico y roseta</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>anisotropy, continuity, varmap, rose diagram, ranges, direction</source>
<translation>anisotropía, continuidad, varmap, diagrama de roseta, alcances, dirección</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>Maps the variogram for every distance and direction in one plane. Grades are most continuous along the band of low values through the middle of the map. The plane is level by default. For a dipping body, first map the level plane to find the strike. Then map the plane of the body to find the plunge.

The rose has a petal every 15° in that plane. A petal's length is the distance at which the variogram first reaches a chosen share of the sill. A direction has no petal if the variogram is already above that share at the first lag that has 30 pairs.

The map is drawn at the middle of the samples, in its plane. Its fields u and v are the lags along strike and down dip.</source>
<translation>Hace un mapa del variograma para cada distancia y dirección en un plano. Las leyes son más continuas a lo largo de la franja de valores bajos que pasa por el centro del mapa. El plano es horizontal por defecto. Para un cuerpo inclinado, haga primero el mapa del plano horizontal para hallar el rumbo. Luego haga el del plano del cuerpo para hallar la inclinación.

La roseta tiene un pétalo cada 15° en ese plano. El largo de un pétalo es la distancia a la que el variograma llega por primera vez a una proporción elegida de la meseta. Una dirección no tiene pétalo si el variograma ya supera esa proporción en el primer paso que tiene 30 pares.

El mapa se dibuja en el centro de las muestras, en su plano. Sus campos u y v son las separaciones según el rumbo y según el manteo.</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>{count} of the rose's directions have too few pairs within their range, and are blank.</source>
<translation>{count} de las direcciones de la roseta tienen muy pocos pares dentro de su alcance y quedan vacías.</translation></message>
<message><location filename="../algorithms/variograms/variogrammap.py"/><source>No pair lies in the plane. Lengthen the lag, or thicken the plane.</source>
<translation>No hay ningún par en el plano. Alargue el paso o aumente el espesor del plano.</translation></message>
<message><location filename="../ui/benches.py"/><source>OreKrige</source>
<translation>OreKrige</translation></message>
<message><location filename="../ui/benches.py"/><source>Bench below</source>
<translation>Banco inferior</translation></message>
<message><location filename="../ui/benches.py"/><source>Bench above</source>
<translation>Banco superior</translation></message>
<message><location filename="../ui/benches.py"/><source>The bench that '{layer}' shows, by toe elevation</source>
<translation>El banco que muestra '{layer}', por cota de pata</translation></message>
<message><location filename="../ui/benches.py"/><source>No block layer</source>
<translation>Sin capa de bloques</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>Down the holes</source>
<translation>A lo largo de los sondajes</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>Layer</source>
<translation>Capa</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>Automatic</source>
<translation>Automático</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>Semivariogram</source>
<translation>Semivariograma</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>Correlogram</source>
<translation>Correlograma</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>A correlogram is scaled to the variance, and is taken for a skewed grade. A model of normal scores is for simulation.</source>
<translation>El correlograma se escala a la varianza y se usa para leyes de distribución asimétrica. Un modelo de valores gaussianos es para simulación.</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>The major axis's plunge, negative downward.</source>
<translation>El inmersión del eje mayor, negativo hacia abajo.</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>If automatic, the cones narrow with the anisotropy of the model.</source>
<translation>Si es automático, los conos se estrechan según la anisotropía del modelo.</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>Major, semi-major</source>
<translation>Mayor, semimayor</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>Major, minor</source>
<translation>Mayor, menor</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>Semi-major, minor</source>
<translation>Semimayor, menor</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>Map</source>
<translation>Mapa</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>Lags</source>
<translation>Pasos</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>Count</source>
<translation>Cantidad</translation></message>
<message><location filename="../ui/editor/controls.py"/><source>If they are not recognised</source>
<translation>Si no se reconocen</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>A new variogram table</source>
<translation>Una tabla de variogramas nueva</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Fitting…</source>
<translation>Ajustando…</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Loaded from '{table}'.</source>
<translation>Se cargó desde '{table}'.</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Saved {what} in '{table}'.</source>
<translation>Se guardó {what} en '{table}'.</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Save variogram</source>
<translation>Guardar variograma</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Auto-fit</source>
<translation>Autoajustar</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Fit on these axes</source>
<translation>Ajustar en estos ejes</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Undo</source>
<translation>Deshacer</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Redo</source>
<translation>Rehacer</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Add a structure</source>
<translation>Agregar una estructura</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Remove the structure</source>
<translation>Quitar la estructura</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Stop</source>
<translation>Detener</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Load from this table</source>
<translation>Cargar desde esta tabla</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Save to this table</source>
<translation>Guardar en esta tabla</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Choose a layer of samples, and a grade.</source>
<translation>Elija una capa de muestras y una ley.</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Reading the samples…</source>
<translation>Leyendo las muestras…</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>{count:,} samples, with a variance of {variance:.4g}. {measure}.</source>
<translation>{count:,} muestras, con una varianza de {variance:.4g}. {measure}.</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>The model is a first guess. Press Auto-fit, or drag its handles.</source>
<translation>El modelo es una primera aproximación. Presione Autoajustar o arrastre sus puntos de control.</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Preparing. The first time after installing takes a little longer…</source>
<translation>Preparando. La primera vez tras la instalación tarda un poco más…</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Stopped.</source>
<translation>Detenido.</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>{title}, lag {lag:g}</source>
<translation>{title}, paso {lag:g}</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>No holes are known. Choose the hole field.</source>
<translation>No se identifican los sondajes. Elija el campo de sondaje.</translation></message>
<message><location filename="../ui/editor/dock.py"/><source>Variogram editor (not saved: {names})</source>
<translation>Editor de variogramas (sin guardar: {names})</translation></message>
<message><location filename="../ui/editor/map.py"/><source>Drag to the dark trough, to turn the axes along it.</source>
<translation>Arrastre hasta el valle oscuro para orientar los ejes según él.</translation></message>
<message><location filename="../ui/editor/map.py"/><source>Map to {half:.3g}, with {azimuth:.0f}/{dip:.0f} at the top</source>
<translation>Mapa hasta {half:.3g}, con {azimuth:.0f}/{dip:.0f} hacia arriba</translation></message>
<message><location filename="../ui/editor/plot.py"/><source>No pairs. Widen the tolerance, or lengthen the lag.</source>
<translation>No hay pares. Amplíe la tolerancia o alargue el paso.</translation></message>
<message><location filename="../ui/editor/plot.py"/><source>{pairs:,} pairs at {distance:.4g}: {gamma:.4g}</source>
<translation>{pairs:,} pares a {distance:.4g}: {gamma:.4g}</translation></message>
<message><location filename="../ui/editor/plot.py"/><source>up to {count:,} pairs</source>
<translation>hasta {count:,} pares</translation></message>
<message><location filename="../ui/editor/structures.py"/><source>Type</source>
<translation>Tipo</translation></message>
<message><location filename="../ui/editor/structures.py"/><source>Sill</source>
<translation>Meseta</translation></message>
<message><location filename="../ui/editor/structures.py"/><source>Exponent</source>
<translation>Exponente</translation></message>
<message><location filename="../ui/editor/structures.py"/><source>Each sill is the structure's own. A range may be inf.</source>
<translation>Cada meseta es la propia de la estructura. Un alcance puede ser inf.</translation></message>
<message><location filename="../ui/editor/work.py"/><source>The samples have no Z. If they should, choose the elevation field.</source>
<translation>Las muestras no tienen Z. Si deberían tenerla, elija el campo de cota.</translation></message>
<message><location filename="../ui/editor/work.py"/><source>'{names}' is constant, so it has no variogram.</source>
<translation>'{names}' es constante, así que no tiene variograma.</translation></message>
<message><location filename="../ui/inspector/dock.py"/><source>Click a block on the map.</source>
<translation>Haga clic en un bloque del mapa.</translation></message>
<message><location filename="../ui/inspector/dock.py"/><source>Values</source>
<translation>Valores</translation></message>
<message><location filename="../ui/inspector/dock.py"/><source>The layer's history has no estimate, so there are only its values.</source>
<translation>El historial de la capa no tiene ninguna estimación, así que solo están sus valores.</translation></message>
<message><location filename="../ui/inspector/dock.py"/><source>The block has no value of {name}.</source>
<translation>El bloque no tiene valor de {name}.</translation></message>
<message><location filename="../ui/inspector/dock.py"/><source>Estimating it again…</source>
<translation>Estimándolo de nuevo…</translation></message>
<message><location filename="../ui/inspector/dock.py"/><source>Hole</source>
<translation>Sondaje</translation></message>
<message><location filename="../ui/inspector/dock.py"/><source>Weight</source>
<translation>Ponderador</translation></message>
<message><location filename="../ui/inspector/dock.py"/><source>Distance</source>
<translation>Distancia</translation></message>
<message><location filename="../ui/inspector/dock.py"/><source>{name} = {value}. These samples give the stored value.</source>
<translation>{name} = {value}. Estas muestras dan el valor guardado.</translation></message>
<message><location filename="../ui/inspector/dock.py"/><source>{name} = {value}, which these samples do not give. The samples, their selection or the block have changed since the estimate.</source>
<translation>{name} = {value}, que estas muestras no dan. Las muestras, su selección o el bloque cambiaron desde la estimación.</translation></message>
<message><location filename="../ui/inspector/recall.py"/><source>The estimate was made from '{name}', which is not in the project or where it was. Add it.</source>
<translation>La estimación se hizo con '{name}', que no está en el proyecto ni donde estaba. Agréguela.</translation></message>
<message><location filename="../ui/navigator/dock.py"/><source>From the layer</source>
<translation>De la capa</translation></message>
<message><location filename="../ui/navigator/dock.py"/><source>Show in 3D</source>
<translation>Ver en 3D</translation></message>
<message><location filename="../ui/navigator/dock.py"/><source>The arrow keys step through the benches. So do Alt+Up and Alt+Down, from anywhere.</source>
<translation>Las flechas del teclado recorren los bancos. También Alt+Arriba y Alt+Abajo, desde cualquier lugar.</translation></message>
<message><location filename="../ui/navigator/dock.py"/><source>Reading…</source>
<translation>Leyendo…</translation></message>
<message><location filename="../ui/navigator/dock.py"/><source>This build of QGIS has no 3D view.</source>
<translation>Esta versión de QGIS no tiene vista 3D.</translation></message>
<message><location filename="../ui/navigator/scene.py"/><source>{layer}: It has several fractions ({names}). Remove all but one.</source>
<translation>{layer}: Tiene varias fracciones ({names}). Deje solo una.</translation></message>
<message><location filename="../ui/study/change_dialog.py"/><source>Save and update</source>
<translation>Guardar y actualizar</translation></message>
<message><location filename="../ui/study/change_dialog.py"/><source>Save</source>
<translation>Guardar</translation></message>
<message><location filename="../ui/study/dock.py"/><source>Metals and domains</source>
<translation>Metales y dominios</translation></message>
<message><location filename="../ui/study/dock.py"/><source>First save or discard your edits to {names}.</source>
<translation>Primero guarde o descarte sus ediciones en {names}.</translation></message>
<message><location filename="../ui/study/dock.py"/><source>Open a study…</source>
<translation>Abrir un estudio…</translation></message>
<message><location filename="../ui/study/dock.py"/><source>Keep a version…</source>
<translation>Guardar una versión…</translation></message>
<message><location filename="../ui/study/grid.py"/><source>Move or remove these settings</source>
<translation>Mover o quitar estos ajustes</translation></message>
<message><location filename="../ui/study/grid.py"/><source>Edit by hand</source>
<translation>Editar a mano</translation></message>
<message><location filename="../ui/study/grid.py"/><source>Fit automatically</source>
<translation>Ajustar automáticamente</translation></message>
<message><location filename="../ui/study/grid.py"/><source>Borrow from</source>
<translation>Tomar prestado de</translation></message>
<message><location filename="../ui/study/grid.py"/><source>The grid needs the steps for the caps, variograms and estimates.</source>
<translation>La tabla necesita los pasos de leyes tope, variogramas y estimaciones.</translation></message>
<message><location filename="../ui/study/grid.py"/><source>Run the study once. The grid then has a part for each domain.</source>
<translation>Ejecute el estudio una vez. La tabla tendrá entonces una parte para cada dominio.</translation></message>
<message><location filename="../ui/study/grid.py"/><source>Give those of '{old}' to '{new}'</source>
<translation>Pasar los de '{old}' a '{new}'</translation></message>
<message><location filename="../ui/study/grid.py"/><source>Remove those of '{name}'</source>
<translation>Quitar los de '{name}'</translation></message>
<message><location filename="../ui/study/grid.py"/><source>There are settings for {names}, which the study no longer has.</source>
<translation>Hay ajustes para {names}, que el estudio ya no tiene.</translation></message>
<message><location filename="../ui/study/grid.py"/><source>The variogram of {cell} was set by hand. Discard it?</source>
<translation>El variograma de {cell} se definió a mano. ¿Descartarlo?</translation></message>
<message><location filename="../ui/study/grid_editor.py"/><source>Variogram of {cell}</source>
<translation>Variograma de {cell}</translation></message>
<message><location filename="../ui/study/grid_editor.py"/><source>Save in the study</source>
<translation>Guardar en el estudio</translation></message>
<message><location filename="../ui/study/grid_editor.py"/><source>The variogram has changes that are not saved. Discard them?</source>
<translation>El variograma tiene cambios sin guardar. ¿Descartarlos?</translation></message>
<message><location filename="../ui/study/grid_editor.py"/><source>The composites are not up to date. Run the study, and then try again.</source>
<translation>Los compósitos no están al día. Ejecute el estudio y vuelva a intentarlo.</translation></message>
<message><location filename="../ui/study/grid_search.py"/><source>Estimator and search of {cell}</source>
<translation>Estimador y búsqueda de {cell}</translation></message>
<message><location filename="../ui/study/grid_search.py"/><source>Declustered</source>
<translation>Desagrupada</translation></message>
<message><location filename="../ui/study/grid_search.py"/><source>Apply to</source>
<translation>Aplicar a</translation></message>
<message><location filename="../ui/study/grid_search.py"/><source>Radii and angles of the first pass</source>
<translation>Radios y ángulos de la primera pasada</translation></message>
<message><location filename="../ui/study/grid_search.py"/><source>What you leave empty follows the variogram. Angles are GSLIB's, as in the editor.</source>
<translation>Lo que deje vacío sigue al variograma. Los ángulos son los de GSLIB, como en el editor.</translation></message>
<message><location filename="../ui/study/grid_search.py"/><source>Passes</source>
<translation>Pasadas</translation></message>
<message><location filename="../ui/study/grid_search.py"/><source>Factor on the radii</source>
<translation>Factor de los radios</translation></message>
<message><location filename="../ui/study/grid_search.py"/><source>As before</source>
<translation>Como antes</translation></message>
<message><location filename="../ui/study/grid_search.py"/><source>With no radii and no factors, passes are added until every block is estimated. Otherwise a block that no pass reaches has no estimate.</source>
<translation>Sin radios ni factores, se agregan pasadas hasta estimar todos los bloques. Si no, un bloque al que no llega ninguna pasada queda sin estimar.</translation></message>
<message><location filename="../ui/study/grid_search.py"/><source>Every metal in '{domain}'</source>
<translation>Todos los metales en '{domain}'</translation></message>
<message><location filename="../ui/study/grid_search.py"/><source>Every metal</source>
<translation>Todos los metales</translation></message>
<message><location filename="../ui/study/grid_search.py"/><source>{grade} in every domain</source>
<translation>{grade} en todos los dominios</translation></message>
<message><location filename="../ui/study/grid_search.py"/><source>Every metal in every domain</source>
<translation>Todos los metales en todos los dominios</translation></message>
<message><location filename="../ui/study/grid_texts.py"/><source>Suggested</source>
<translation>Sugerida</translation></message>
<message><location filename="../ui/study/grid_texts.py"/><source>Search</source>
<translation>Búsqueda</translation></message>
<message><location filename="../ui/study/grid_texts.py"/><source>Click, type a cap and press Enter. For no cap, leave it empty.</source>
<translation>Haga clic, escriba una ley tope y presione Intro. Para no aplicar ninguna, déjela vacía.</translation></message>
<message><location filename="../ui/study/grid_texts.py"/><source>The highest of {e.count:,} composites is {e.max:.4g}.</source>
<translation>El mayor de {e.count:,} compósitos es {e.max:.4g}.</translation></message>
<message><location filename="../ui/study/grid_texts.py"/><source>Percentile {rank:g}</source>
<translation>Percentil {rank:g}</translation></message>
<message><location filename="../ui/study/grid_texts.py"/><source>Click to use it.</source>
<translation>Haga clic para usarla.</translation></message>
<message><location filename="../ui/study/grid_texts.py"/><source>A cap of {cap:g} cuts {count:,} composites and {lost:.1f}% of the metal.</source>
<translation>Una ley tope de {cap:g} recorta {count:,} compósitos y el {lost:.1f}% del metal.</translation></message>
<message><location filename="../ui/study/grid_texts.py"/><source>No continuity could be fitted. Borrow a variogram, or set one by hand.</source>
<translation>No se pudo ajustar ninguna continuidad. Tome prestado un variograma o defina uno a mano.</translation></message>
<message><location filename="../ui/study/grid_texts.py"/><source>Pure nugget</source>
<translation>Pepita pura</translation></message>
<message><location filename="../ui/study/grid_texts.py"/><source>Ord. kriging</source>
<translation>Kriging ord.</translation></message>
<message><location filename="../ui/study/grid_texts.py"/><source>IDW, power {power:g}</source>
<translation>IDW, pot. {power:g}</translation></message>
<message><location filename="../ui/study/grid_texts.py"/><source>Nearest</source>
<translation>Más cercano</translation></message>
<message><location filename="../ui/study/grid_texts.py"/><source>Not valid</source>
<translation>No válida</translation></message>
<message><location filename="../ui/study/hand_edits.py"/><source>Edited by hand</source>
<translation>Editado a mano</translation></message>
<message><location filename="../ui/study/hand_edits.py"/><source>If you keep the edits, the later stages go on from them. If you set them aside, the file moves to the folder set-aside, and the result is made again.</source>
<translation>Si conserva las ediciones, las etapas siguientes parten de ellas. Si las aparta, el archivo pasa a la carpeta set-aside y el resultado se calcula de nuevo.</translation></message>
<message><location filename="../ui/study/hand_edits.py"/><source>Keep the edits</source>
<translation>Conservar las ediciones</translation></message>
<message><location filename="../ui/study/hand_edits.py"/><source>Set them aside</source>
<translation>Apartarlas</translation></message>
<message><location filename="../ui/study/inputs_dialog.py"/><source>Inputs</source>
<translation>Entradas</translation></message>
<message><location filename="../ui/study/inputs_dialog.py"/><source>Source files</source>
<translation>Archivos de origen</translation></message>
<message><location filename="../ui/study/inputs_dialog.py"/><source>Add topography, solids, logs or surveys…</source>
<translation>Agregar topografía, sólidos, registros o desviaciones…</translation></message>
<message><location filename="../ui/study/inputs_dialog.py"/><source>Choose…</source>
<translation>Elegir…</translation></message>
<message><location filename="../ui/study/inputs_dialog.py"/><source>Use the copy</source>
<translation>Usar la copia</translation></message>
<message><location filename="../ui/study/inputs_dialog.py"/><source>The study reads its own copy from now on, and no longer follows this file.</source>
<translation>Desde ahora el estudio lee su propia copia y ya no sigue este archivo.</translation></message>
<message><location filename="../ui/study/inputs_dialog.py"/><source>Missing: {path}</source>
<translation>Falta: {path}</translation></message>
<message><location filename="../ui/study/inputs_dialog.py"/><source>Table</source>
<translation>Tabla</translation></message>
<message><location filename="../ui/study/inputs_dialog.py"/><source>The cutoff applies to the first.</source>
<translation>La ley de corte se aplica a la primera.</translation></message>
<message><location filename="../ui/study/other_windows.py"/><source>Study {number}</source>
<translation>Estudio {number}</translation></message>
<message><location filename="../ui/study/other_windows.py"/><source>The study is saved. Update it in its dock.</source>
<translation>El estudio está guardado. Actualícelo en su panel.</translation></message>
<message><location filename="../ui/study/panel.py"/><source>New study…</source>
<translation>Nuevo estudio…</translation></message>
<message><location filename="../ui/study/panel.py"/><source>Statement</source>
<translation>Declaración</translation></message>
<message><location filename="../ui/study/panel.py"/><source>Cancel</source>
<translation>Cancelar</translation></message>
<message><location filename="../ui/study/panel.py"/><source>Find the missing file…</source>
<translation>Buscar el archivo que falta…</translation></message>
<message><location filename="../ui/study/panel.py"/><source>Stages</source>
<translation>Etapas</translation></message>
<message><location filename="../ui/study/panel.py"/><source>Bring up to date</source>
<translation>Actualizar</translation></message>
<message><location filename="../ui/study/panel.py"/><source>Up to date</source>
<translation>Al día</translation></message>
<message><location filename="../ui/study/panel.py"/><source>From drillholes to a resource statement</source>
<translation>De los sondajes a la declaración de recursos</translation></message>
<message><location filename="../ui/study/panel.py"/><source>A study keeps the whole job in one folder. Change the data or a setting, and one click brings every result up to date.</source>
<translation>Un estudio guarda todo el trabajo en una carpeta. Cambie los datos o un ajuste, y un clic actualiza todos los resultados.</translation></message>
<message><location filename="../ui/study/parameter_form.py"/><source>Advanced parameters</source>
<translation>Parámetros avanzados</translation></message>
<message><location filename="../ui/study/parameter_form.py"/><source>Set by the study</source>
<translation>Fijado por el estudio</translation></message>
<message><location filename="../ui/study/parameter_form.py"/><source>{subject}: {message}</source>
<translation>{subject}: {message}</translation></message>
<message><location filename="../ui/study/project_layers.py"/><source>Out of date</source>
<translation>Desactualizado</translation></message>
<message><location filename="../ui/study/stage_dialog.py"/><source>Switch off</source>
<translation>Desactivar</translation></message>
<message><location filename="../ui/study/stage_dialog.py"/><source>To start this stage, give a value for one of these: {names}.</source>
<translation>Para iniciar esta etapa, dé un valor a uno de estos: {names}.</translation></message>
<message><location filename="../ui/study/stage_dialog.py"/><source>The stage will wait for your values again, and the study will go on without it. These are cleared: {names}.</source>
<translation>La etapa volverá a esperar sus valores, y el estudio seguirá sin ella. Se borra lo siguiente: {names}.</translation></message>
<message><location filename="../ui/study/stage_list.py"/><source>Open this stage's settings</source>
<translation>Abrir los ajustes de esta etapa</translation></message>
<message><location filename="../ui/study/stage_list.py"/><source>Show the warnings</source>
<translation>Mostrar las advertencias</translation></message>
<message><location filename="../ui/study/stage_list.py"/><source>Open the report</source>
<translation>Abrir el informe</translation></message>
<message><location filename="../ui/study/stage_list.py"/><source>Add a result to the project</source>
<translation>Añadir un resultado al proyecto</translation></message>
<message><location filename="../ui/study/stage_list.py"/><source>Running…</source>
<translation>En ejecución…</translation></message>
<message><location filename="../ui/study/stage_list.py"/><source>Queued</source>
<translation>En cola</translation></message>
<message><location filename="../ui/study/stage_list.py"/><source>Keep a version, to see what changes after it</source>
<translation>Guarde una versión para ver qué cambia después</translation></message>
<message><location filename="../ui/study/step_entries.py"/><source>{names}, from the grades under Inputs</source>
<translation>{names}, según las leyes de Entradas</translation></message>
<message><location filename="../ui/study/step_entries.py"/><source>It is shared with other stages, and changes there too.</source>
<translation>Se comparte con otras etapas, y también cambia en ellas.</translation></message>
<message><location filename="../ui/study/step_entries.py"/><source>from {step}</source>
<translation>de {step}</translation></message>
<message><location filename="../ui/study/step_entries.py"/><source>{file}, which is changed under Inputs</source>
<translation>{file}, que se cambia en Entradas</translation></message>
<message><location filename="../ui/study/toolbar.py"/><source>Compare two versions…</source>
<translation>Comparar dos versiones…</translation></message>
<message><location filename="../ui/study/toolbar.py"/><source>Edit in the modeller</source>
<translation>Editar en el modelador</translation></message>
<message><location filename="../ui/study/toolbar.py"/><source>Update, and set aside all edits by hand</source>
<translation>Actualizar y apartar todo lo editado a mano</translation></message>
<message><location filename="../ui/study/toolbar.py"/><source>Show the study's folder</source>
<translation>Mostrar la carpeta del estudio</translation></message>
<message><location filename="../ui/study/toolbar.py"/><source>Close the study</source>
<translation>Cerrar el estudio</translation></message>
<message><location filename="../ui/study/toolbar.py"/><source>More</source>
<translation>Más</translation></message>
<message><location filename="../ui/study/toolbar.py"/><source>No recent studies</source>
<translation>No hay estudios recientes</translation></message>
<message><location filename="../ui/study/total_card.py"/><source>The statement is not up to date.</source>
<translation>La declaración no está al día.</translation></message>
<message><location filename="../ui/study/total_card.py"/><source>All classes together.</source>
<translation>Todas las categorías juntas.</translation></message>
<message><location filename="../ui/study/total_card.py"/><source>Not yet classified.</source>
<translation>Aún sin clasificar.</translation></message>
<message><location filename="../ui/study/total_card.py"/><source>No pit or underground shapes limit it yet.</source>
<translation>Aún no la limitan un rajo ni formas subterráneas.</translation></message>
<message><location filename="../ui/study/total_card.py"/><source>The density is assumed.</source>
<translation>La densidad es supuesta.</translation></message>
<message><location filename="../ui/study/total_card.py"/><source>Warnings on the statement: {count}.</source>
<translation>Advertencias de la declaración: {count}.</translation></message>
<message><location filename="../ui/study/total_card.py"/><source>Cutoff: {cutoff:.4g}.</source>
<translation>Ley de corte: {cutoff:.4g}.</translation></message>
<message><location filename="../ui/study/total_card.py"/><source>Cutoff: {pit:.4g} in the pit, {shapes:.4g} underground.</source>
<translation>Ley de corte: {pit:.4g} en el rajo, {shapes:.4g} en subterránea.</translation></message>
<message><location filename="../ui/view3d.py"/><source>OreKrige in 3D</source>
<translation>OreKrige en 3D</translation></message>
<message><location filename="../layers/bench_rasters.py"/><source>It is left from an earlier export, whose other benches a later one has replaced. Choose a file of the later one.</source>
<translation>Quedó de una exportación anterior, cuyos otros bancos reemplazó una posterior. Elija un archivo de la posterior.</translation></message>
<message><location filename="../layers/bench_rasters.py"/><source>Of rasters, only the benches that 'Export block model' writes can be read.</source>
<translation>De los rásteres, solo se pueden leer los bancos que escribe 'Exportar modelo de bloques'.</translation></message>
<message><location filename="../layers/bench_rasters.py"/><source>'{name}' has other bands, and is not of the same export.</source>
<translation>'{name}' tiene otras bandas y no es de la misma exportación.</translation></message>
<message><location filename="../layers/bench_rasters.py"/><source>{count:,} benches are read, from the files of this name in its folder.</source>
<translation>Se leen {count:,} bancos, de los archivos con este nombre en su carpeta.</translation></message>
<message><location filename="../layers/coordinate_systems.py"/><source>The CRS, {crs}, has eastings and northings in units of {plan:.6g} m, and heights in units of {height:.6g} m. Multiply Z and any elevation fields by {scale:.10g}, as with 'Affine transform', and assign the horizontal CRS alone.</source>
<translation>El SRC, {crs}, tiene las coordenadas este y norte en unidades de {plan:.6g} m, y las cotas en unidades de {height:.6g} m. Multiplique Z y los campos de cota por {scale:.10g}, por ejemplo con 'Transformación afín', y asigne solo el SRC horizontal.</translation></message>
<message><location filename="../layers/coordinate_systems.py"/><source>The CRS, {crs}, is in degrees, in which distances and volumes mean nothing. Reproject to a projected CRS such as the local UTM zone, with 'Reproject layer' or 'Warp'. If the coordinates are not really degrees, assign the right CRS, or none.</source>
<translation>El SRC, {crs}, está en grados, con lo que las distancias y los volúmenes no tienen sentido. Reproyecte a un SRC proyectado, como la zona UTM local, con 'Reproyectar capa' o 'Combar'. Si las coordenadas en realidad no son grados, asigne el SRC correcto, o ninguno.</translation></message>
<message><location filename="../layers/coordinate_systems.py"/><source>The length unit is {stated:g} m, but that of the CRS, {crs}, is {own:g} m. Correct one of them. A local mine grid needs no CRS.</source>
<translation>La unidad de longitud es {stated:g} m, pero la del SRC, {crs}, es {own:g} m. Corrija una de las dos. Las coordenadas locales de mina no necesitan SRC.</translation></message>
<message><location filename="../layers/coordinate_systems.py"/><source>At this site the CRS, {crs}, makes areas {area:.3f} times those on the ground, and distances {least:.3f} to {most:.3f} times, so tonnes would be wrong. Reproject the inputs to the local UTM zone. If the coordinates are a mine grid's, assign no CRS.</source>
<translation>En este lugar, el SRC, {crs}, da áreas de {area:.3f} veces las del terreno, y distancias de {least:.3f} a {most:.3f} veces, así que las toneladas serían erróneas. Reproyecte las entradas a la zona UTM local. Si las coordenadas son locales de la mina, no asigne ningún SRC.</translation></message>
<message><location filename="../layers/coordinate_systems.py"/><source>Its CRS is {crs}, and the model has none. The coordinates are used as they are.</source>
<translation>Su SRC es {crs}, y el modelo no tiene ninguno. Las coordenadas se usan tal como están.</translation></message>
<message><location filename="../layers/coordinate_systems.py"/><source>It has no CRS, and is taken to be in {crs}.</source>
<translation>No tiene SRC, y se supone que está en {crs}.</translation></message>
<message><location filename="../layers/coordinate_systems.py"/><source>Transformed from {theirs} to {ours}, with elevations multiplied by {scale:.10g}.</source>
<translation>Se transformó de {theirs} a {ours}, con las cotas multiplicadas por {scale:.10g}.</translation></message>
<message><location filename="../layers/coordinate_systems.py"/><source>The coordinates cannot be transformed from {source} to {target}. Check both CRSs.</source>
<translation>No se pueden transformar las coordenadas de {source} a {target}. Revise ambos SRC.</translation></message>
<message><location filename="../layers/polygons.py"/><source>Row {row} has no polygon.</source>
<translation>La fila {row} no tiene polígono.</translation></message>
<message><location filename="../layers/polygons.py"/><source>The polygon in row {row} is not valid: it may cross itself. Redraw it, or run 'Fix geometries'.</source>
<translation>El polígono de la fila {row} no es válido: puede que se cruce a sí mismo. Vuelva a dibujarlo o ejecute 'Corregir geometrías'.</translation></message>
<message><location filename="../layers/read/block_contents.py"/><source>{count:,} blocks hold text or a code like -99, and count as not estimated.</source>
<translation>{count:,} bloques contienen texto o un código como -99, y cuentan como no estimados.</translation></message>
<message><location filename="../layers/read/block_contents.py"/><source>{column}: The block in row {row}, at {place}, has no usable density ('{cell}'). Correct it. For blank ones, give a density as a number too.</source>
<translation>{column}: El bloque de la fila {row}, en {place}, no tiene una densidad utilizable ('{cell}'). Corríjala. Para las que están en blanco, indique además una densidad como número.</translation></message>
<message><location filename="../layers/read/block_contents.py"/><source>{value} t/m³</source>
<translation>{value} t/m³</translation></message>
<message><location filename="../layers/read/block_contents.py"/><source>{least} to {most} t/m³, with a mean of {mean:.3g}</source>
<translation>de {least} a {most} t/m³, con una media de {mean:.3g}</translation></message>
<message><location filename="../layers/read/block_contents.py"/><source>{values}, from the field '{field}'</source>
<translation>{values}, del campo '{field}'</translation></message>
<message><location filename="../layers/read/block_contents.py"/><source>{column}: Row {row} has more than its domain's share of the block, so rock would count twice. Use a fraction that 'Tonnage by bench' wrote after the coding.</source>
<translation>{column}: La fila {row} tiene más que la parte del bloque que corresponde a su dominio, así que habría roca contada dos veces. Use una fracción escrita por 'Tonelaje por banco' después de la codificación.</translation></message>
<message><location filename="../layers/read/block_contents.py"/><source>{layer}: No block has any volume.</source>
<translation>{layer}: Ningún bloque tiene volumen.</translation></message>
<message><location filename="../layers/read/block_contents.py"/><source>Density: {density}.</source>
<translation>Densidad: {density}.</translation></message>
<message><location filename="../layers/read/blocks.py"/><source>This is not a block layer: it lacks the fields {lacking}. Make one with 'Create block model', or bring one in with 'Import block model'.</source>
<translation>Esta no es una capa de bloques: le faltan los campos {lacking}. Cree una con 'Crear modelo de bloques' o cárguela con 'Importar modelo de bloques'.</translation></message>
<message><location filename="../layers/read/blocks.py"/><source>'unit' must be the metres in one length unit, such as 0.3048.</source>
<translation>'unit' debe ser los metros que mide una unidad de longitud, por ejemplo 0.3048.</translation></message>
<message><location filename="../layers/read/blocks.py"/><source>Its blocks have different length units. Keep one model in a layer.</source>
<translation>Sus bloques tienen distintas unidades de longitud. Deje un solo modelo por capa.</translation></message>
<message><location filename="../layers/read/blocks.py"/><source>{layer}: It has '{share}', and no field 'domain' to say whose share of a block that is. Rename the domain field back or, if whole blocks count, remove '{share}'.</source>
<translation>{layer}: Tiene '{share}', pero no un campo 'domain' que diga de quién es esa proporción del bloque. Devuelva su nombre al campo de dominio o, si cuentan los bloques enteros, elimine '{share}'.</translation></message>
<message><location filename="../layers/read/blocks.py"/><source>'{share}' is missing, or disagrees with '{mark}', which has the share that the row was coded with. Put 'domain' and 'share' back as they were or, if whole blocks count, remove '{mark}'.</source>
<translation>Falta '{share}', o no concuerda con '{mark}', que tiene la proporción con que se codificó la fila. Restablezca 'domain' y 'share' como estaban o, si cuentan los bloques enteros, elimine '{mark}'.</translation></message>
<message><location filename="../layers/read/blocks.py"/><source>It has '{share}', and no field 'domain' to tell a block's rows apart. Put that back, or code the blocks again.</source>
<translation>Tiene '{share}', pero no un campo 'domain' que distinga las filas de un bloque. Restitúyalo, o codifique de nuevo los bloques.</translation></message>
<message><location filename="../layers/read/blocks.py"/><source>{count:,} blocks repeat an earlier one, in rows {rows}. The first is at {place}. Remove them with 'Delete duplicates by attribute', on xc, yc and zc.</source>
<translation>{count:,} bloques repiten uno anterior, en las filas {rows}. El primero está en {place}. Quítelos con 'Borrar duplicados por atributo', sobre xc, yc y zc.</translation></message>
<message><location filename="../layers/read/blocks.py"/><source>Blocks overlap, as at {place}. Keep one model in a layer.</source>
<translation>Hay bloques que se traslapan, por ejemplo en {place}. Deje un solo modelo por capa.</translation></message>
<message><location filename="../layers/read/blocks.py"/><source>{layer}: It changed while it was being read.</source>
<translation>{layer}: Cambió mientras se leía.</translation></message>
<message><location filename="../layers/read/blocks.py"/><source>{layer}: Some rock would be counted twice. {problem}</source>
<translation>{layer}: Parte de la roca se contaría dos veces. {problem}</translation></message>
<message><location filename="../layers/read/blocks.py"/><source>The footprint in row {row} is not the block that its fields describe. It is drawn round {drawn}, and xc, yc, zc is {stated}. The layer was moved, reprojected or clipped. Use the original, since other layers are transformed to it, and select blocks rather than clip them.</source>
<translation>El polígono de la fila {row} no es el bloque que describen sus campos. Está dibujado en torno a {drawn}, y xc, yc, zc es {stated}. La capa se movió, reproyectó o recortó. Use la original, pues las demás capas se transforman a su sistema, y seleccione los bloques en vez de recortarlos.</translation></message>
<message><location filename="../layers/read/dem.py"/><source>It is not a DEM, which has one band of elevations.</source>
<translation>No es un MDE, que tiene una sola banda de cotas.</translation></message>
<message><location filename="../layers/read/dem.py"/><source>It misses the model. It spans {own}, and the blocks {blocks}. Check the CRS, and that easting and northing are not swapped.</source>
<translation>Queda fuera del modelo. Abarca {own}, y los bloques, {blocks}. Revise el SRC, y que el este y el norte no estén intercambiados.</translation></message>
<message><location filename="../layers/read/dem.py"/><source>It has {count:,} pixels over the model, and the limit is {limit:,}. Resample it to larger pixels with 'Warp'.</source>
<translation>Tiene {count:,} píxeles sobre el modelo, y el límite es {limit:,}. Remuestréelo a píxeles más grandes con 'Combar'.</translation></message>
<message><location filename="../layers/read/dem.py"/><source>It has no elevations over the model.</source>
<translation>No tiene cotas en el área del modelo.</translation></message>
<message><location filename="../layers/read/dem.py"/><source>{count:,} pixels have no elevation, and leave holes in the surface.</source>
<translation>{count:,} píxeles no tienen cota y dejan huecos en la superficie.</translation></message>
<message><location filename="../layers/read/dem.py"/><source>Its pixels cannot be read. The file may be damaged.</source>
<translation>No se pueden leer sus píxeles. El archivo puede estar dañado.</translation></message>
<message><location filename="../layers/read/drawn_geology.py"/><source>unit</source>
<translation>unidad</translation></message>
<message><location filename="../layers/read/drawn_geology.py"/><source>bench</source>
<translation>banco</translation></message>
<message><location filename="../layers/read/drawn_geology.py"/><source>dip direction</source>
<translation>dirección de manteo</translation></message>
<message><location filename="../layers/read/drawn_geology.py"/><source>{layer}: It is not the layer 'Frames of the sections' that 'Vertical sections' writes.</source>
<translation>{layer}: No es la capa 'Marcos de las secciones' que escribe 'Secciones verticales'.</translation></message>
<message><location filename="../layers/read/drawn_geology.py"/><source>It is drawn on the sections, and is put in its true place.</source>
<translation>Está dibujada sobre las secciones, y se lleva a su lugar real.</translation></message>
<message><location filename="../layers/read/drawn_geology.py"/><source>{layer}: It has no elevations. If it is drawn in plan, give it a field 'elevation' or 'bench'. If it is drawn over flat sections, choose their frames too.</source>
<translation>{layer}: No tiene cotas. Si está dibujada en planta, agréguele un campo 'elevation' o 'bench'. Si está dibujada sobre secciones planas, elija también sus marcos.</translation></message>
<message><location filename="../layers/read/drawn_geology.py"/><source>{layer}: It has only texts. Choose the lines.</source>
<translation>{layer}: Solo tiene textos. Elija las líneas.</translation></message>
<message><location filename="../layers/read/drawn_geology.py"/><source>{count:,} texts are left out.</source>
<translation>Se omiten {count:,} textos.</translation></message>
<message><location filename="../layers/read/drawn_geology.py"/><source>Names are from the field '{field}'.</source>
<translation>Los nombres vienen del campo '{field}'.</translation></message>
<message><location filename="../layers/read/drawn_geology.py"/><source>{layer}: It has dips, and no field 'dip_direction'. Add one. By the right-hand rule it is the strike plus 90.</source>
<translation>{layer}: Tiene manteos, y ningún campo 'dip_direction'. Agregue uno. Por la regla de la mano derecha es el rumbo más 90.</translation></message>
<message><location filename="../layers/read/drawn_geology.py"/><source>{layer}: Row {row} needs a dip from 0 to 90, or up to 180 if it is overturned, and a dip direction from 0 to 360.</source>
<translation>{layer}: La fila {row} necesita un manteo de 0 a 90, o hasta 180 si está invertido, y una dirección de manteo de 0 a 360.</translation></message>
<message><location filename="../layers/read/earlier_tonnage.py"/><source>{layer}: It has several fractions ({names}). Choose the one to use.</source>
<translation>{layer}: Tiene varias fracciones ({names}). Elija cuál usar.</translation></message>
<message><location filename="../layers/read/earlier_tonnage.py"/><source>{layer}: Its '{name}' may be the part of each block that counts. If so, choose it as the fraction, under the advanced parameters. If not, rename it.</source>
<translation>{layer}: Su '{name}' podría ser la parte de cada bloque que cuenta. Si es así, elíjalo como fracción en los parámetros avanzados. Si no, cámbiele el nombre.</translation></message>
<message><location filename="../layers/read/meshes.py"/><source>A raster is a surface, not a solid. Give it as a surface.</source>
<translation>Un ráster es una superficie, no un sólido. Indíquelo como superficie.</translation></message>
<message><location filename="../layers/read/meshes.py"/><source>It is a raster, not a mesh.</source>
<translation>Es un ráster, no una malla.</translation></message>
<message><location filename="../layers/read/meshes.py"/><source>Every vertex is at elevation 0. Some formats, such as Selafin, lose Z.</source>
<translation>Todos los vértices están en la cota 0. Algunos formatos, como Selafin, pierden la Z.</translation></message>
<message><location filename="../layers/read/meshes.py"/><source>It has no geometry.</source>
<translation>No tiene geometría.</translation></message>
<message><location filename="../layers/read/meshes.py"/><source>It has points or lines, not faces. Triangulate them with 'TIN Mesh Creation', or bring in a mesh file with 'Import mesh'.</source>
<translation>Tiene puntos o líneas, no caras. Triangúlelos con 'Creación de malla TIN', o cargue un archivo de malla con 'Importar malla'.</translation></message>
<message><location filename="../layers/read/meshes.py"/><source>Its polygons have no Z, so they are not a surface or a solid.</source>
<translation>Sus polígonos no tienen Z, así que no son una superficie ni un sólido.</translation></message>
<message><location filename="../layers/read/meshes.py"/><source>Some of its polygons have holes. Split them with 'Tessellate' first.</source>
<translation>Algunos de sus polígonos tienen huecos. Divídalos primero con 'Teselar'.</translation></message>
<message><location filename="../layers/read/shapes.py"/><source>elevation</source>
<translation>cota</translation></message>
<message><location filename="../layers/read/shapes.py"/><source>{table}: The '{role}' field could be any of: {found}. Rename all but one.</source>
<translation>{table}: El campo '{role}' podría ser cualquiera de: {found}. Renombre todos menos uno.</translation></message>
<message><location filename="../layers/read/shapes.py"/><source>Elevations are from the field '{field}'.</source>
<translation>Las cotas vienen del campo '{field}'.</translation></message>
<message><location filename="../layers/read/shapes.py"/><source>{table}: Row {row} has no elevation. Give it a Z, or a number in a field 'elevation'.</source>
<translation>{table}: La fila {row} no tiene cota. Dele una Z, o un número en un campo 'elevation'.</translation></message>
<message><location filename="../layers/read/sources.py"/><source>{layer}: The mesh has unsaved edits. Save them first.</source>
<translation>{layer}: La malla tiene cambios sin guardar. Guárdelos primero.</translation></message>
<message><location filename="../layers/read/sources.py"/><source>{layer}: It is not a vector, mesh or raster layer.</source>
<translation>{layer}: No es una capa vectorial, de malla ni ráster.</translation></message>
<message><location filename="../layers/read/sources.py"/><source>the first of its tables, '{table}'</source>
<translation>la primera de sus tablas, '{table}'</translation></message>
<message><location filename="../layers/read/sources.py"/><source>{layer}: It is not a vector layer or a table.</source>
<translation>{layer}: No es una capa vectorial ni una tabla.</translation></message>
<message><location filename="../layers/read/sources.py"/><source>{layer}: It changed or failed while it was being read.</source>
<translation>{layer}: Cambió o falló mientras se leía.</translation></message>
<message><location filename="../layers/read/table_files.py"/><source>Choose one of the workbook's sheets: {sheets}. For a layer, follow the file's path with |layername=SHEET.</source>
<translation>Elija una de las hojas del libro: {sheets}. Para una capa, agregue |layername=HOJA tras la ruta del archivo.</translation></message>
<message><location filename="../layers/read/table_files.py"/><source>Unpacked, the workbook is over the limit of 2 GB. Split it.</source>
<translation>Descomprimido, el libro supera el límite de 2 GB. Divídalo.</translation></message>
<message><location filename="../layers/read/table_files.py"/><source>The workbook cannot be read ({reason}). If it has a password or is damaged, save it again from a spreadsheet.</source>
<translation>No se puede leer el libro ({reason}). Si tiene contraseña o está dañado, guárdelo de nuevo desde un programa de hojas de cálculo.</translation></message>
<message><location filename="../layers/read/tables.py"/><source>{count:,} blank rows are skipped.</source>
<translation>Se omiten {count:,} filas vacías.</translation></message>
<message><location filename="../layers/read/tables.py"/><source>No rows are left by its filter or selection ({restriction}). Clear that.</source>
<translation>Su filtro o selección ({restriction}) no deja ninguna fila. Quite esa restricción.</translation></message>
<message><location filename="../layers/read/tables.py"/><source>Row {row} has several points. Split them with 'Multipart to singleparts'.</source>
<translation>La fila {row} tiene varios puntos. Sepárelos con 'Multiparte a monoparte'.</translation></message>
<message><location filename="../layers/read/tables.py"/><source>The workbook has several sheets ({sheets}), and none was chosen. Add the sheet to the project, or follow the file's path with |layername=SHEET.</source>
<translation>El libro tiene varias hojas ({sheets}) y no se eligió ninguna. Agregue la hoja al proyecto, o agregue |layername=HOJA tras la ruta del archivo.</translation></message>
<message><location filename="../layers/read/tonnage_checks.py"/><source>{layer}: {problem} Row {row} has {stated:,.6g}, where {expected:,.6g} is expected.</source>
<translation>{layer}: {problem} La fila {row} tiene {stated:,.6g}, donde se espera {expected:,.6g}.</translation></message>
<message><location filename="../layers/read/tonnage_checks.py"/><source>'{fraction}' and '{volume}' disagree, since the volume is not that fraction of dx x dy x dz. Run 'Tonnage by bench' again or, if the fraction is right, choose it under the advanced parameters.</source>
<translation>'{fraction}' y '{volume}' no concuerdan, pues el volumen no es esa fracción de dx x dy x dz. Ejecute de nuevo 'Tonelaje por banco' o, si la fracción es correcta, elíjala en los parámetros avanzados.</translation></message>
<message><location filename="../layers/read/tonnage_checks.py"/><source>'{tonnes}' disagrees with {factors}. Run 'Tonnage by bench' again, or choose the fraction and the density that are right.</source>
<translation>'{tonnes}' no concuerda con {factors}. Ejecute de nuevo 'Tonelaje por banco', o elija la fracción y la densidad correctas.</translation></message>
<message><location filename="../layers/read/tonnage_checks.py"/><source>{layer}: '{name}' is {stated:,.6g} in row {row}, where the whole block has {whole:,.6g}, and there is no field 'fraction'. If that was renamed, choose it under the advanced parameters. If whole blocks count, remove '{name}'.</source>
<translation>{layer}: '{name}' es {stated:,.6g} en la fila {row}, donde el bloque entero tiene {whole:,.6g}, y no hay un campo 'fraction'. Si se le cambió el nombre, elíjalo en los parámetros avanzados. Si cuentan los bloques enteros, elimine '{name}'.</translation></message>
<message><location filename="../layers/read/tonnage_checks.py"/><source>{layer}: '{name}' and '{tonnes}' disagree. Row {row} has a density of {stated:.6g}, and its tonnes were worked out at {used:.6g} t/m³. Choose '{name}' as the density field to use it, or give the density as a number.</source>
<translation>{layer}: '{name}' y '{tonnes}' no concuerdan. La fila {row} tiene una densidad de {stated:.6g}, y sus toneladas se calcularon con {used:.6g} t/m³. Elija '{name}' como campo de densidad para usarlo, o indique la densidad como un número.</translation></message>
<message><location filename="../layers/read/tonnage_checks.py"/><source>{layer}: It went through 'Tonnage by bench', which left {left}, but its 'fraction' is gone. If that was renamed, choose it under the advanced parameters. Otherwise run the tonnage again.</source>
<translation>{layer}: Pasó por 'Tonelaje por banco', que dejó {left}, pero su 'fraction' ya no está. Si se le cambió el nombre, elíjalo en los parámetros avanzados. Si no, ejecute de nuevo el tonelaje.</translation></message>
<message><location filename="../layers/read/tonnage_checks.py"/><source>its history</source>
<translation>su historial</translation></message>
<message><location filename="../layers/studies/copy_refresh.py"/><source>The study has been moved, and {original} is not beside it. Its own copy is used: {path}.</source>
<translation>El estudio se ha movido, y {original} no está junto a él. Se usa su propia copia: {path}.</translation></message>
<message><location filename="../layers/studies/copy_refresh.py"/><source>{path} was edited, but it is only the study's copy of {original}. Make the edits in the original, and choose to set aside what was edited by hand.</source>
<translation>{path} fue editado, pero es solo la copia que el estudio guarda de {original}. Haga los cambios en el original, y elija apartar lo editado a mano.</translation></message>
<message><location filename="../layers/studies/modeller.py"/><source>In a study, a step takes typed values and the outputs of other steps. It cannot take a model input or a pre-calculated value.</source>
<translation>En un estudio, un paso recibe valores escritos y salidas de otros pasos. No puede recibir una entrada del modelo ni un valor precalculado.</translation></message>
<message><location filename="../layers/studies/set_aside.py"/><source>{path} is moved to {folder}.</source>
<translation>{path} se mueve a {folder}.</translation></message>
<message><location filename="../layers/studies/shown_results.py"/><source>Pit and shapes</source>
<translation>Rajo y formas</translation></message>
<message><location filename="../layers/studies/shown_results.py"/><source>Solids and surfaces</source>
<translation>Sólidos y superficies</translation></message>
<message><location filename="../layers/studies/shown_results.py"/><source>Ore solids</source>
<translation>Sólidos de mineral</translation></message>
<message><location filename="../layers/studies/source_copies.py"/><source>{layer}: It only points to other files, whose changes a study would not see. Export it as one file first.</source>
<translation>{layer}: Solo apunta a otros archivos, cuyos cambios un estudio no vería. Expórtelo primero como un solo archivo.</translation></message>
<message><location filename="../layers/studies/source_copies.py"/><source>{layer}: A study needs it as a file that holds its own CRS. Export it first.</source>
<translation>{layer}: Un estudio la necesita como un archivo que contenga su propio SRC. Expórtela primero.</translation></message>
<message><location filename="../layers/studies/source_copies.py"/><source>It is not the whole of a file, so its rows are saved in the study as {path}. To change them, edit that file.</source>
<translation>No es un archivo completo, así que sus filas se guardan en el estudio como {path}. Para cambiarlas, edite ese archivo.</translation></message>
<message><location filename="../layers/studies/source_copies.py"/><source>{layer}: It cannot be saved in the study ({reason}). Save it as a GeoPackage first.</source>
<translation>{layer}: No se puede guardar en el estudio ({reason}). Guárdela primero como GeoPackage.</translation></message>
<message><location filename="../layers/studies/step_values.py"/><source>The layer '{layer}' cannot be opened.</source>
<translation>No se puede abrir la capa '{layer}'.</translation></message>
<message><location filename="../layers/studies/step_values.py"/><source>'{label}': A study stores plain values and whole layers. It cannot store an expression, a selection or a filter here.</source>
<translation>'{label}': Un estudio guarda valores simples y capas completas. Aquí no puede guardar una expresión, una selección ni un filtro.</translation></message>
<message><location filename="../layers/studies/study_disk.py"/><source>{path} cannot be read: {reason}.</source>
<translation>No se puede leer {path}: {reason}.</translation></message>
<message><location filename="../layers/studies/study_disk.py"/><source>{path} is missing. Put it back, or choose where it now is in the study dock.</source>
<translation>Falta {path}. Devuélvalo a su lugar, o indique en el panel del estudio dónde está ahora.</translation></message>
<message><location filename="../layers/studies/study_lock.py"/><source>Another window or program is running this study. Wait for it to end. If nothing is running, delete {path}.</source>
<translation>Otra ventana u otro programa está ejecutando este estudio. Espere a que termine. Si no hay nada en ejecución, borre {path}.</translation></message>
<message><location filename="../layers/studies/study_lock.py"/><source>No file can be made in {path}. Copy the study to a folder that you can write in.</source>
<translation>No se puede crear ningún archivo en {path}. Copie el estudio a una carpeta en la que pueda escribir.</translation></message>
<message><location filename="../layers/studies/version_copies.py"/><source>A version needs a statement, of blocks that a step of the study makes.</source>
<translation>Una versión necesita una declaración, de bloques creados por un paso del estudio.</translation></message>
<message><location filename="../layers/studies/version_copies.py"/><source>{path} has changed since the last run. Run the study.</source>
<translation>{path} cambió desde la última ejecución. Ejecute el estudio.</translation></message>
<message><location filename="../layers/styles.py"/><source>{field}, one bench</source>
<translation>{field}, un banco</translation></message>
<message><location filename="../layers/styles.py"/><source>Under {cutoff:g}</source>
<translation>Bajo {cutoff:g}</translation></message>
<message><location filename="../layers/styles.py"/><source>No value</source>
<translation>Sin valor</translation></message>
<message><location filename="../layers/variogram_rows.py"/><source>{table}: It has no model for {wanted}. It has those for: {known}.</source>
<translation>{table}: No tiene un modelo para {wanted}. Tiene modelos para: {known}.</translation></message>
<message><location filename="../layers/variogram_rows.py"/><source>It is the table's general model, and not one of this grade and domain alone.</source>
<translation>Es el modelo general de la tabla, y no uno propio de esta ley y este dominio.</translation></message>
<message><location filename="../layers/variogram_rows.py"/><source>{path} exists, and is not overwritten. To save into a table of it, add that to the project and choose it.</source>
<translation>{path} ya existe y no se sobrescribe. Para guardar en una de sus tablas, agréguela al proyecto y elíjala.</translation></message>
<message><location filename="../layers/variogram_rows.py"/><source>'{output}' cannot be made: {reason}</source>
<translation>No se puede crear '{output}': {reason}</translation></message>
<message><location filename="../layers/variogram_rows.py"/><source>It is read-only. Save to a new table.</source>
<translation>Es de solo lectura. Guarde en una tabla nueva.</translation></message>
<message><location filename="../layers/variogram_rows.py"/><source>The table is being edited, so save its edits too.</source>
<translation>La tabla está en edición, así que guarde también sus cambios.</translation></message>
<message><location filename="../layers/variogram_rows.py"/><source>It is not a variogram table. Save to a new one.</source>
<translation>No es una tabla de variogramas. Guarde en una nueva.</translation></message>
<message><location filename="../layers/variogram_rows.py"/><source>It has a filter, which may hide this model's rows. Clear that.</source>
<translation>Tiene un filtro, que puede ocultar las filas de este modelo. Quítelo.</translation></message>
<message><location filename="../layers/variogram_rows.py"/><source>Its field '{field}' cannot hold {value}. Save to a new table.</source>
<translation>Su campo '{field}' no admite {value}. Guarde en una tabla nueva.</translation></message>
<message><location filename="../layers/variogram_rows.py"/><source>The table's cross variograms are unchanged, and may no longer suit this model.</source>
<translation>Los variogramas cruzados de la tabla no cambian, y puede que ya no sean compatibles con este modelo.</translation></message>
<message><location filename="../layers/write/all_or_nothing.py"/><source>The unfinished output in {path} could not be removed. Do not use it.</source>
<translation>No se pudo eliminar la salida incompleta en {path}. No la use.</translation></message>
<message><location filename="../layers/write/destination.py"/><source>{path} holds several tables, which would be lost. Choose another file.</source>
<translation>{path} contiene varias tablas, que se perderían. Elija otro archivo.</translation></message>
<message><location filename="../layers/write/destination.py"/><source>{path} holds the table '{table}', which would be lost. Choose another file.</source>
<translation>{path} contiene la tabla '{table}', que se perdería. Elija otro archivo.</translation></message>
<message><location filename="../layers/write/draft_files.py"/><source>Another run is writing {path}. Wait for it, or choose another file.</source>
<translation>Otra ejecución está escribiendo {path}. Espere a que termine, o elija otro archivo.</translation></message>
<message><location filename="../layers/write/draft_files.py"/><source>no file can be made in its folder</source>
<translation>no se puede crear ningún archivo en su carpeta</translation></message>
<message><location filename="../layers/write/draft_files.py"/><source>there is no folder {folder}</source>
<translation>no existe la carpeta {folder}</translation></message>
<message><location filename="../layers/write/draft_files.py"/><source>it is read-only</source>
<translation>es de solo lectura</translation></message>
<message><location filename="../layers/write/draft_files.py"/><source>{path} is not a file. Choose another name.</source>
<translation>{path} no es un archivo. Elija otro nombre.</translation></message>
<message><location filename="../layers/write/draft_files.py"/><source>{name} is open in QGIS or in another program</source>
<translation>{name} está abierto en QGIS o en otro programa</translation></message>
<message><location filename="../layers/write/failures.py"/><source>'{output}' could not be written: {reason}.</source>
<translation>No se pudo escribir '{output}': {reason}.</translation></message>
<message><location filename="../layers/write/failures.py"/><source>'{output}' could not be written: {reason}. Check that the disk has room, and that the file is not open elsewhere.</source>
<translation>No se pudo escribir '{output}': {reason}. Revise que haya espacio en el disco y que el archivo no esté abierto en otro programa.</translation></message>
<message><location filename="../layers/write/format_limits.py"/><source>'{output}' is a table with no geometry, which a shapefile cannot hold. Write a GeoPackage or a CSV file.</source>
<translation>'{output}' es una tabla sin geometría, y un shapefile no puede contenerla. Escriba un GeoPackage o un archivo CSV.</translation></message>
<message><location filename="../layers/write/format_limits.py"/><source>A shapefile cuts field names to 10 characters, which changes: {names}. A GeoPackage keeps them.</source>
<translation>Un shapefile recorta los nombres de campo a 10 caracteres, con lo que cambian: {names}. Un GeoPackage los conserva.</translation></message>
<message><location filename="../layers/write/format_limits.py"/><source>'{output}' would have {count:,} fields, and its format takes {limit:,}. Keep at most {most:,} realisations, or none: the risk report does not need them.</source>
<translation>'{output}' tendría {count:,} campos, y su formato admite {limit:,}. Conserve como máximo {most:,} realizaciones, o ninguna: el informe de riesgo no las necesita.</translation></message>
<message><location filename="../layers/write/format_limits.py"/><source>A shapefile would cut the realisations' names, such as '{name}', to 10 characters. Write a GeoPackage.</source>
<translation>Un shapefile recortaría a 10 caracteres los nombres de las realizaciones, como '{name}'. Use un GeoPackage.</translation></message>
<message><location filename="../layers/write/format_limits.py"/><source>A GeoPackage keeps the name '{name}' for itself. Rename the input's field.</source>
<translation>Un GeoPackage se reserva el nombre '{name}'. Cambie el nombre del campo de la entrada.</translation></message>
<message><location filename="../layers/write/geopackage_sink.py"/><source>its table could not be made</source>
<translation>no se pudo crear su tabla</translation></message>
<message><location filename="../layers/write/geopackage_transaction.py"/><source>The GeoPackage's table '{table}' is a raster. Choose another name.</source>
<translation>La tabla '{table}' del GeoPackage es un ráster. Elija otro nombre.</translation></message>
<message><location filename="../layers/write/new_fields.py"/><source>The output would have two fields of one name: {names}. Rename the input's field.</source>
<translation>La salida tendría dos campos con el mismo nombre: {names}. Cambie el nombre del campo de entrada.</translation></message>
<message><location filename="../layers/write/output_layer.py"/><source>it holds {found:,} of {count:,} rows</source>
<translation>contiene {found:,} de {count:,} filas</translation></message>
<message><location filename="../layers/write/output_layer.py"/><source>its style or history is cut short</source>
<translation>su estilo o su historial está incompleto</translation></message>
<message><location filename="../layers/write/output_layer.py"/><source>Its style or history was not stored: {reason}</source>
<translation>No se guardó su estilo o su historial: {reason}</translation></message>
<message><location filename="../formats/blocks/__init__.py"/><source>CSV for Datamine</source>
<translation>CSV para Datamine</translation></message>
<message><location filename="../formats/blocks/__init__.py"/><source>CSV for Vulcan</source>
<translation>CSV para Vulcan</translation></message>
<message><location filename="../formats/blocks/__init__.py"/><source>CSV for Leapfrog</source>
<translation>CSV para Leapfrog</translation></message>
<message><location filename="../formats/blocks/__init__.py"/><source>CSV for Surpac</source>
<translation>CSV para Surpac</translation></message>
<message><location filename="../formats/blocks/__init__.py"/><source>GSLIB grid</source>
<translation>Grilla GSLIB</translation></message>
<message><location filename="../formats/blocks/__init__.py"/><source>OMF 1</source>
<translation>OMF 1</translation></message>
<message><location filename="../formats/blocks/__init__.py"/><source>VTK, for ParaView</source>
<translation>VTK, para ParaView</translation></message>
<message><location filename="../formats/blocks/__init__.py"/><source>A GeoTIFF for each bench</source>
<translation>Un GeoTIFF por banco</translation></message>
<message><location filename="../formats/blocks/centre_tables.py"/><source>{table}: It has no coordinates among: {known}. Indices alone cannot be placed, since the origin and the sizes are not in the file. Export the centres and sizes too, or choose their columns under the advanced parameters.</source>
<translation>{table}: No tiene coordenadas entre: {known}. Los índices no bastan para ubicar los bloques, pues el origen y los tamaños no están en el archivo. Exporte también los centros y los tamaños, o elija sus columnas en los parámetros avanzados.</translation></message>
<message><location filename="../formats/blocks/centre_tables.py"/><source>Corners: {corners}. Sizes: {sizes}.</source>
<translation>Esquinas: {corners}. Tamaños: {sizes}.</translation></message>
<message><location filename="../formats/blocks/centre_tables.py"/><source>Centres: {centres}. Sizes: {sizes}.</source>
<translation>Centros: {centres}. Tamaños: {sizes}.</translation></message>
<message><location filename="../formats/blocks/centre_tables.py"/><source>{table}: Row {row} lacks a coordinate or a size. Correct it or remove it.</source>
<translation>{table}: A la fila {row} le falta una coordenada o un tamaño. Corríjala o elimínela.</translation></message>
<message><location filename="../formats/blocks/centre_tables.py"/><source>{count:,} rows have no position, and are skipped: {rows}.</source>
<translation>{count:,} filas no tienen posición y se omiten: {rows}.</translation></message>
<message><location filename="../formats/blocks/centre_tables.py"/><source>It has no XMORIG, YMORIG and ZMORIG, so they are taken as 0.</source>
<translation>No tiene XMORIG, YMORIG ni ZMORIG, así que se toman como 0.</translation></message>
<message><location filename="../formats/blocks/centre_tables.py"/><source>It states a rotation of {azimuth:g}°, but its centres are in the model's own frame, and it has no X0, Y0 and Z0 to place them by. Export those fields too. To take the centres as they are, give an azimuth of 0.</source>
<translation>Declara una rotación de {azimuth:g}°, pero sus centros están en el sistema propio del modelo, y no tiene X0, Y0 y Z0 para ubicarlos. Exporte también esos campos. Para tomar los centros tal como están, indique un azimut de 0.</translation></message>
<message><location filename="../formats/blocks/centre_tables.py"/><source>The model is sub-blocked, and has no sizes. Export each block's size too.</source>
<translation>El modelo tiene sub-bloques y no trae tamaños. Exporte también el tamaño de cada bloque.</translation></message>
<message><location filename="../formats/blocks/coordinate_columns.py"/><source>'{name}' has several values. Import one model at a time.</source>
<translation>'{name}' tiene varios valores. Importe un modelo a la vez.</translation></message>
<message><location filename="../formats/blocks/coordinate_columns.py"/><source>It has two sets of coordinates. {used} are used. To use {other}, choose them under the advanced parameters.</source>
<translation>Tiene dos juegos de coordenadas. Se usan {used}. Para usar {other}, elíjalas en los parámetros avanzados.</translation></message>
<message><location filename="../formats/blocks/coordinate_columns.py"/><source>'{name}' is kept as a field. If it is the blocks' height, choose it under the advanced parameters.</source>
<translation>'{name}' se conserva como campo. Si es la altura de los bloques, elíjalo en los parámetros avanzados.</translation></message>
<message><location filename="../formats/blocks/exported_model.py"/><source>This format holds one value for each cell of a regular grid, and the model has sub-blocks or several rows for a block. Use 'Reblock' first, or export a CSV.</source>
<translation>Este formato guarda un valor por cada celda de una grilla regular, y el modelo tiene sub-bloques o varias filas por bloque. Use primero 'Rebloquear', o exporte un CSV.</translation></message>
<message><location filename="../formats/blocks/exported_model.py"/><source>These names are the format's own, so _attr is added: {names}.</source>
<translation>Estos nombres son propios del formato, así que se les agrega _attr: {names}.</translation></message>
<message><location filename="../formats/blocks/full_grids.py"/><source>A grid of {count:,.0f} cells is over the limit of {limit:,}.</source>
<translation>Una grilla de {count:,.0f} celdas supera el límite de {limit:,}.</translation></message>
<message><location filename="../formats/blocks/gslib.py"/><source>{table}: It is a grid with no coordinates, and does not state its layout. Give the block size, and the origin and counts under the advanced parameters. Its title is: {title}</source>
<translation>{table}: Es una grilla sin coordenadas y no declara su geometría. Indique el tamaño de bloque y, en los parámetros avanzados, el origen y el número de bloques por eje. Su título es: {title}</translation></message>
<message><location filename="../formats/blocks/gslib.py"/><source>{table}: It has {rows:,} rows, and the grid {cells:,.0f} cells. Check the counts.</source>
<translation>{table}: Tiene {rows:,} filas, y la grilla, {cells:,.0f} celdas. Revise el número de bloques por eje.</translation></message>
<message><location filename="../formats/blocks/gslib.py"/><source>It declares {declared:g} realisations, and holds {times}.</source>
<translation>Declara {declared:g} realizaciones y contiene {times}.</translation></message>
<message><location filename="../formats/blocks/gslib.py"/><source>{table}: {problem} It may be cut short. Copy it again, or correct line 2.</source>
<translation>{table}: {problem} Puede estar truncado. Cópielo de nuevo o corrija la línea 2.</translation></message>
<message><location filename="../formats/blocks/gslib.py"/><source>GSLIB knows no rotation. The title states it, and other programs will ignore it.</source>
<translation>GSLIB no admite rotación. El título la indica, y otros programas la ignorarán.</translation></message>
<message><location filename="../formats/blocks/import_checks.py"/><source>An origin needs X, Y and Z.</source>
<translation>Un origen necesita X, Y y Z.</translation></message>
<message><location filename="../formats/blocks/import_checks.py"/><source>Its column '{name}' is up to {ratio:.3g} times the volume that the spacing of the centres gives. If the model is sub-blocked, export each block's size too. Otherwise give the size.</source>
<translation>Su columna '{name}' es hasta {ratio:.3g} veces el volumen que da el espaciamiento de los centros. Si el modelo tiene sub-bloques, exporte también el tamaño de cada bloque. Si no, indique el tamaño.</translation></message>
<message><location filename="../formats/blocks/import_checks.py"/><source>{count:,} values are a code like -99, and become NULL.</source>
<translation>{count:,} valores son un código como -99, y pasan a NULL.</translation></message>
<message><location filename="../formats/blocks/import_checks.py"/><source>Its column '{name}' is not the blocks' size multiplied out. Check the sizes.</source>
<translation>Su columna '{name}' no coincide con el producto de las dimensiones de los bloques. Revise los tamaños.</translation></message>
<message><location filename="../formats/blocks/import_checks.py"/><source>Blocks repeat or overlap, as at {place}. No tonnage will take them so.</source>
<translation>Hay bloques repetidos o traslapados, por ejemplo en {place}. Ningún cálculo de tonelaje los aceptará así.</translation></message>
<message><location filename="../formats/blocks/imported_model.py"/><source>{count:,} cells have in_model = 0, and are left out.</source>
<translation>{count:,} celdas tienen in_model = 0 y se omiten.</translation></message>
<message><location filename="../formats/blocks/imported_model.py"/><source>{table}: It is in 2D and states no height, so its volume is not known. Give the blocks' size in Z, or choose the column of their thickness under the advanced parameters.</source>
<translation>{table}: Está en 2D y no indica altura, así que se desconoce su volumen. Indique el tamaño de los bloques en Z, o elija la columna de su espesor en los parámetros avanzados.</translation></message>
<message><location filename="../formats/blocks/imported_model.py"/><source>It is in 2D, and is taken as one bench of {height:g} from {toe:g}.</source>
<translation>Está en 2D, y se toma como un solo banco de altura {height:g} desde la cota {toe:g}.</translation></message>
<message><location filename="../formats/blocks/imported_model.py"/><source>The model dips or plunges, and blocks here are upright. Reblock it to an upright grid in the program that made it.</source>
<translation>El modelo tiene manteo o inclinación, y aquí los bloques son verticales. Rebloquéelo a una grilla vertical en el programa que lo creó.</translation></message>
<message><location filename="../formats/blocks/omf.py"/><source>It holds no block model.</source>
<translation>No contiene ningún modelo de bloques.</translation></message>
<message><location filename="../formats/blocks/omf.py"/><source>Choose one of its block models: {names}.</source>
<translation>Elija uno de sus modelos de bloques: {names}.</translation></message>
<message><location filename="../formats/blocks/omf.py"/><source>'{name}' is not one value for each block, and is skipped.</source>
<translation>'{name}' no tiene un único valor por bloque y se omite.</translation></message>
<message><location filename="../formats/blocks/omf.py"/><source>Its blocks have no values. Make the grid with 'Create block model'.</source>
<translation>Sus bloques no tienen valores. Cree la grilla con 'Crear modelo de bloques'.</translation></message>
<message><location filename="../formats/blocks/partial_blocks.py"/><source>'{name}' cannot be the part of each block that counts. It must run from 0 to 1, or to 100.</source>
<translation>'{name}' no puede ser la parte de cada bloque que cuenta. Debe ir de 0 a 1, o a 100.</translation></message>
<message><location filename="../formats/blocks/partial_blocks.py"/><source>'{name}' is taken as the part of each block that counts, out of {whole}, and is written as 'fraction'.</source>
<translation>'{name}' se toma como la parte de cada bloque que cuenta, sobre {whole}, y se escribe como 'fraction'.</translation></message>
<message><location filename="../formats/blocks/partial_blocks.py"/><source>{count:,} blocks have no '{name}', and count for nothing.</source>
<translation>{count:,} bloques no tienen '{name}', y no cuentan.</translation></message>
<message><location filename="../formats/blocks/partial_blocks.py"/><source>'{name}' is less than the volume of some blocks, so only that much of each counts. To count whole blocks, give - as the column of their parts.</source>
<translation>'{name}' es menor que el volumen de algunos bloques, así que solo cuenta esa parte de cada uno. Para contar bloques enteros, indique - como columna de sus partes.</translation></message>
<message><location filename="../formats/blocks/partial_blocks.py"/><source>Its blocks may be partial, going by: {names}. Under the advanced parameters, choose the column of the part of each block that counts, or give - to count whole blocks.</source>
<translation>Sus bloques pueden ser parciales, a juzgar por: {names}. En los parámetros avanzados, elija la columna de la parte de cada bloque que cuenta, o indique - para contar bloques enteros.</translation></message>
<message><location filename="../formats/blocks/vendor_csv.py"/><source>The file has no frame. Its parents are {size}, and the grid's Y axis is at azimuth {azimuth:g}.</source>
<translation>El archivo no trae la definición de la grilla. Sus bloques padre son de {size}, y el eje Y de la grilla tiene azimut {azimuth:g}.</translation></message>
<message><location filename="../formats/blocks/vtk.py"/><source>Of VTK files, only those that 'Export block model' writes can be read.</source>
<translation>De los archivos VTK, solo se pueden leer los que escribe 'Exportar modelo de bloques'.</translation></message>
<message><location filename="../formats/decoding.py"/><source>It is not text in UTF-8, UTF-16 or {encoding}. Save it again as UTF-8.</source>
<translation>No es texto en UTF-8, UTF-16 ni {encoding}. Guárdelo de nuevo como UTF-8.</translation></message>
<message><location filename="../formats/decoding.py"/><source>It is not UTF-8, and is read as {encoding}.</source>
<translation>No es UTF-8 y se lee como {encoding}.</translation></message>
<message><location filename="../formats/files.py"/><source>It is unfinished. The run that writes it is still going, or was cut short and must be repeated. If you have put a whole one in its place, delete {marker}.</source>
<translation>Está a medio escribir. La ejecución que lo escribe sigue en curso, o se interrumpió y debe repetirse. Si puso uno completo en su lugar, elimine {marker}.</translation></message>
<message><location filename="../formats/files.py"/><source>The file is over the limit of 2 GB. Split it.</source>
<translation>El archivo supera el límite de 2 GB. Divídalo.</translation></message>
<message><location filename="../formats/files.py"/><source>The file cannot be read: {reason}.</source>
<translation>No se puede leer el archivo: {reason}.</translation></message>
<message><location filename="../formats/files.py"/><source>The file ends too soon, or its counts are wrong. Export or copy it again.</source>
<translation>El archivo termina antes de lo esperado, o las cantidades que declara son incorrectas. Expórtelo o cópielo de nuevo.</translation></message>
<message><location filename="../formats/meshes/__init__.py"/><source>This kind of file cannot be imported. Export it as one of: {known}.</source>
<translation>Este tipo de archivo no se puede importar. Expórtelo en uno de estos formatos: {known}.</translation></message>
<message><location filename="../formats/meshes/__init__.py"/><source>It has over {limit:,} objects, which is the limit.</source>
<translation>Supera el límite de {limit:,} objetos.</translation></message>
<message><location filename="../formats/meshes/__init__.py"/><source>It has no faces. Points and lines are not a mesh.</source>
<translation>No tiene caras. Los puntos y las líneas no son una malla.</translation></message>
<message><location filename="../formats/meshes/datamine.py"/><source>As a mesh, a CSV must be Datamine's table of points (PID, XP, YP, ZP) or of triangles (PID1, PID2, PID3).</source>
<translation>Como malla, un CSV debe ser la tabla de puntos (PID, XP, YP, ZP) o de triángulos (PID1, PID2, PID3) de Datamine.</translation></message>
<message><location filename="../formats/meshes/dxf.py"/><source>Its blocks are nested over {limit} deep, or hold themselves.</source>
<translation>Sus bloques están anidados en más de {limit} niveles, o se contienen a sí mismos.</translation></message>
<message><location filename="../formats/meshes/dxf.py"/><source>It has over {limit:,} triangles, which is the limit.</source>
<translation>Supera el límite de {limit:,} triángulos.</translation></message>
<message><location filename="../formats/meshes/dxf.py"/><source>Part of the drawing would be missing, since it has no faces in this file: {kinds}, on the layers {layers}. Convert it to meshes in CAD. If it is not needed, use 'Import mesh' with 'Skip what cannot be read'.</source>
<translation>Faltaría parte del dibujo, pues no tiene caras en este archivo: {kinds}, en las capas {layers}. Conviértala en mallas en el CAD. Si no se necesita, use 'Importar malla' con 'Omitir lo que no se pueda leer'.</translation></message>
<message><location filename="../formats/meshes/dxf.py"/><source>These blocks are inserted, but are in another file or none: {names}.</source>
<translation>Estos bloques están insertados, pero se definen en otro archivo o en ninguno: {names}.</translation></message>
<message><location filename="../formats/meshes/dxf.py"/><source>These have no faces that can be read, and are skipped: {kinds}. Convert them to meshes in CAD.</source>
<translation>Estas entidades no tienen caras que se puedan leer y se omiten: {kinds}. Conviértalas en mallas en el CAD.</translation></message>
<message><location filename="../formats/meshes/dxf.py"/><source>These layers are off or frozen in the drawing, and are read too: {names}.</source>
<translation>Estas capas están apagadas o congeladas en el dibujo, y también se leen: {names}.</translation></message>
<message><location filename="../formats/meshes/dxf.py"/><source>'{name}' is not a valid name for a layer, and becomes '{new}'.</source>
<translation>'{name}' no es un nombre de capa válido y pasa a ser '{new}'.</translation></message>
<message><location filename="../formats/meshes/dxf_faces.py"/><source>A face names a vertex that the file does not have. Export it again.</source>
<translation>Una cara hace referencia a un vértice que el archivo no tiene. Expórtelo de nuevo.</translation></message>
<message><location filename="../formats/meshes/dxf_faces.py"/><source>{count:,} meshes are drawn smoothed, and are read as their own faces.</source>
<translation>{count:,} mallas se dibujan suavizadas, y se leen con sus caras sin suavizar.</translation></message>
<message><location filename="../formats/meshes/dxf_tags.py"/><source>This is not a DXF file. A DWG must be saved as DXF.</source>
<translation>Este no es un archivo DXF. Un DWG debe guardarse como DXF.</translation></message>
<message><location filename="../formats/meshes/dxf_tags.py"/><source>'{line}' stands where a DXF group code should. The file is damaged, or is not DXF.</source>
<translation>Aparece '{line}' donde debería ir un código de grupo DXF. El archivo está dañado o no es DXF.</translation></message>
<message><location filename="../formats/meshes/gocad.py"/><source>'{kind}' is not a surface, and is skipped.</source>
<translation>'{kind}' no es una superficie y se omite.</translation></message>
<message><location filename="../formats/meshes/gocad.py"/><source>This is not a GOCAD file.</source>
<translation>Este no es un archivo GOCAD.</translation></message>
<message><location filename="../formats/meshes/gocad.py"/><source>Its Z is in '{unit}', which is not a length that is known.</source>
<translation>Su Z está en '{unit}', que no es una unidad de longitud conocida.</translation></message>
<message><location filename="../formats/meshes/gocad.py"/><source>Z is a depth or has its own unit, and is multiplied by {factor:g}.</source>
<translation>Z es una profundidad o tiene su propia unidad, y se multiplica por {factor:g}.</translation></message>
<message><location filename="../formats/meshes/indexed_faces.py"/><source>Two vertices have the number {id:.12g}.</source>
<translation>Dos vértices tienen el número {id:.12g}.</translation></message>
<message><location filename="../formats/meshes/indexed_faces.py"/><source>A face names the vertex {id:.12g}, and there is none.</source>
<translation>Una cara hace referencia al vértice {id:.12g}, que no existe.</translation></message>
<message><location filename="../formats/meshes/landxml.py"/><source>This is XML, but not LandXML.</source>
<translation>Es XML, pero no LandXML.</translation></message>
<message><location filename="../formats/meshes/landxml.py"/><source>'{name}' has no faces, and is skipped.</source>
<translation>'{name}' no tiene caras y se omite.</translation></message>
<message><location filename="../formats/meshes/landxml.py"/><source>Its length unit is '{unit}'.</source>
<translation>Su unidad de longitud es '{unit}'.</translation></message>
<message><location filename="../formats/meshes/landxml.py"/><source>{count:,} faces are marked invisible, and are left out.</source>
<translation>{count:,} caras están marcadas como invisibles y quedan fuera.</translation></message>
<message><location filename="../formats/meshes/obj.py"/><source>The line '{line}' is not a valid vertex or face. Export the file again.</source>
<translation>La línea '{line}' no es un vértice ni una cara válidos. Exporte el archivo de nuevo.</translation></message>
<message><location filename="../formats/meshes/omf.py"/><source>{count:,} elements are not surfaces, and are skipped.</source>
<translation>{count:,} elementos no son superficies y se omiten.</translation></message>
<message><location filename="../formats/meshes/omf.py"/><source>A grid has over {limit:,} cells, which is the limit.</source>
<translation>Una grilla supera el límite de {limit:,} celdas.</translation></message>
<message><location filename="../formats/meshes/ply.py"/><source>This is not a PLY file, or its header is cut short.</source>
<translation>Este no es un archivo PLY, o su encabezado está truncado.</translation></message>
<message><location filename="../formats/meshes/ply.py"/><source>The file has no faces, or no x, y and z. A point cloud is not a mesh.</source>
<translation>El archivo no tiene caras, o no tiene x, y, z. Una nube de puntos no es una malla.</translation></message>
<message><location filename="../formats/meshes/ply.py"/><source>PLY has no names, so the objects become one. DXF and OBJ keep them apart.</source>
<translation>PLY no guarda nombres, así que los objetos se unen en uno. DXF y OBJ los mantienen separados.</translation></message>
<message><location filename="../formats/meshes/ply.py"/><source>The header line '{line}' is not valid PLY.</source>
<translation>La línea de encabezado '{line}' no es PLY válido.</translation></message>
<message><location filename="../formats/meshes/read_context.py"/><source>Its length unit is {stated:g} m, but that of the CRS is {own:g} m. Choose a CRS in its unit, or none.</source>
<translation>Su unidad de longitud es {stated:g} m, pero la del SRC es {own:g} m. Elija un SRC en su unidad, o ninguno.</translation></message>
<message><location filename="../formats/meshes/read_context.py"/><source>It is one of a pair, and '{name}' is not in its folder. Put it there, or choose it under the advanced parameters.</source>
<translation>Es parte de un par de archivos, y '{name}' no está en su carpeta. Póngalo allí o elíjalo en los parámetros avanzados.</translation></message>
<message><location filename="../formats/meshes/stl.py"/><source>This is not an STL file.</source>
<translation>Este no es un archivo STL.</translation></message>
<message><location filename="../formats/meshes/surpac.py"/><source>It has no strings.</source>
<translation>No tiene strings.</translation></message>
<message><location filename="../formats/meshes/surpac.py"/><source>The triangles were made for '{named}', and the points are read from '{used}'. Check that they belong together.</source>
<translation>Los triángulos se hicieron para '{named}', y los puntos se leen de '{used}'. Revise que se correspondan.</translation></message>
<message><location filename="../formats/meshes/surpac.py"/><source>The triangles name points that the string file lacks. The two files do not belong together.</source>
<translation>Los triángulos hacen referencia a puntos que no están en el archivo de strings. Los dos archivos no se corresponden.</translation></message>
<message><location filename="../formats/meshes/text_lines.py"/><source>'{word}' stands where a number should. The file is damaged, or was written with decimal commas. Export it again.</source>
<translation>Aparece '{word}' donde debería ir un número. El archivo está dañado o se escribió con coma decimal. Expórtelo de nuevo.</translation></message>
<message><location filename="../formats/omf_container.py"/><source>This is OMF version 2. Export it as version 1.</source>
<translation>Es OMF versión 2. Expórtelo como versión 1.</translation></message>
<message><location filename="../formats/omf_container.py"/><source>This is not an OMF file.</source>
<translation>Este no es un archivo OMF.</translation></message>
<message><location filename="../formats/omf_container.py"/><source>Unpacked, its arrays are over the limit of 2 GB. Split it.</source>
<translation>Descomprimidos, sus arreglos superan el límite de 2 GB. Divida el archivo.</translation></message>
<message><location filename="../formats/tables/cell_parsing.py"/><source>Row {row}: '{text}' could be {one:.12g} or {other:.12g}, and the rest of the column does not settle it. Save the numbers with a decimal point and no thousands separator.</source>
<translation>Fila {row}: '{text}' podría ser {one:.12g} o {other:.12g}, y el resto de la columna no lo aclara. Guarde los números con punto decimal y sin separador de miles.</translation></message>
<message><location filename="../formats/tables/column_types.py"/><source>Read as text: {names}.</source>
<translation>Se leen como texto: {names}.</translation></message>
<message><location filename="../formats/tables/column_types.py"/><source>{count:,} values are a code or more than the whole rock, and are taken as missing. The first is {value:g}, in row {row}.</source>
<translation>{count:,} valores son un código o superan la roca entera, y se toman como faltantes. El primero es {value:g}, en la fila {row}.</translation></message>
<message><location filename="../formats/tables/column_types.py"/><source>{count:,} negative values are taken as codes for no value: {values}.</source>
<translation>{count:,} valores negativos se toman como códigos de dato faltante: {values}.</translation></message>
<message><location filename="../formats/tables/column_types.py"/><source>{count:,} values are not numbers, and are taken as missing. The first is '{cell}', in row {row}.</source>
<translation>{count:,} valores no son números y se toman como faltantes. El primero es '{cell}', en la fila {row}.</translation></message>
<message><location filename="../formats/tables/column_types.py"/><source>{column}: {count:,} values, up to {most:g}, are more than the whole rock in the unit that it states. Correct the unit, or the values.</source>
<translation>{column}: {count:,} valores, de hasta {most:g}, superan el total de la roca en la unidad que indica. Corrija la unidad o los valores.</translation></message>
<message><location filename="../formats/tables/coordinate_checks.py"/><source>The coordinates look like longitude and latitude, since they all lie within a tenth of a unit. Reproject them to a CRS in metres or feet first.</source>
<translation>Las coordenadas parecen longitud y latitud, pues todas caben en un décimo de unidad. Reproyéctelas primero a un SRC en metros o pies.</translation></message>
<message><location filename="../formats/tables/coordinate_checks.py"/><source>Its length unit is {unit:g} m, and it has no CRS. Use it only with a model in that unit.</source>
<translation>Su unidad de longitud es {unit:g} m y no tiene SRC. Úselo solo con un modelo en esa unidad.</translation></message>
<message><location filename="../formats/tables/drillholes.py"/><source>It differs from the points' geometry in {count:,} rows. The geometry is used. To use the field, choose it under the advanced parameters.</source>
<translation>Difiere de la geometría de los puntos en {count:,} filas. Se usa la geometría. Para usar el campo, elíjalo en los parámetros avanzados.</translation></message>
<message><location filename="../formats/tables/drillholes.py"/><source>{table}: It has '{name}', so the holes may not be vertical, but both an azimuth and a dip are needed. Choose the surveys' columns under the advanced parameters, or give a survey table.</source>
<translation>{table}: Tiene '{name}', así que los sondajes pueden no ser verticales, pero se necesitan el azimut y la inclinación. Elija las columnas de las desviaciones en los parámetros avanzados, o entregue una tabla de desviaciones.</translation></message>
<message><location filename="../formats/tables/drillholes.py"/><source>There is no survey table, so the holes run straight along '{azimuth}' and '{dip}'.</source>
<translation>No hay tabla de desviaciones, así que los sondajes van rectos según '{azimuth}' y '{dip}'.</translation></message>
<message><location filename="../formats/tables/drillholes.py"/><source>{column}: {count:,} angles are written as '{cell}' is. Convert them to decimal degrees, with azimuths clockwise from north.</source>
<translation>{column}: {count:,} ángulos están escritos como '{cell}'. Conviértalos a grados decimales, con los azimuts en sentido horario desde el norte.</translation></message>
<message><location filename="../formats/tables/drillholes.py"/><source>{count:,} holes have no survey, and run straight along its azimuth and dip: {holes}.</source>
<translation>{count:,} sondajes no tienen desviaciones, y siguen rectos su azimut e inclinación: {holes}.</translation></message>
<message><location filename="../formats/tables/drillholes.py"/><source>{column}: One field cannot serve two purposes.</source>
<translation>{column}: Un mismo campo no puede cumplir dos funciones.</translation></message>
<message><location filename="../formats/tables/drillholes.py"/><source>Read as grades: {names}.</source>
<translation>Se leen como leyes: {names}.</translation></message>
<message><location filename="../formats/tables/drillholes.py"/><source>Not chosen, and left out: {names}.</source>
<translation>No se eligieron y quedan fuera: {names}.</translation></message>
<message><location filename="../formats/tables/drillholes.py"/><source>{column}: It holds text, not grades.</source>
<translation>{column}: Contiene texto, no leyes.</translation></message>
<message><location filename="../formats/tables/grades.py"/><source>{count:,} values say that none was detected, and are taken as {grade:g}.</source>
<translation>{count:,} valores indican que no se detectó nada, y se toman como {grade:g}.</translation></message>
<message><location filename="../formats/tables/grades.py"/><source>{count:,} of {rows:,} values are missing.</source>
<translation>Faltan {count:,} de {rows:,} valores.</translation></message>
<message><location filename="../formats/tables/grades.py"/><source>Of those, {count:,} are a code like -99.</source>
<translation>De ellos, {count:,} son un código como -99.</translation></message>
<message><location filename="../formats/tables/grades.py"/><source>{count:,} values under a detection limit are taken as {share:g} of the limit.</source>
<translation>{count:,} valores bajo un límite de detección se toman como {share:g} veces el límite.</translation></message>
<message><location filename="../formats/tables/grades.py"/><source>{count:,} values over a limit are taken as the limit.</source>
<translation>{count:,} valores sobre un límite se toman como el límite.</translation></message>
<message><location filename="../formats/tables/grades.py"/><source>{count:,} negative values are kept.</source>
<translation>Se conservan {count:,} valores negativos.</translation></message>
<message><location filename="../formats/tables/grades.py"/><source>These negative values repeat among the lowest grades, so they are read as detection limits: {values}.</source>
<translation>Estos valores negativos se repiten entre las leyes más bajas, así que se leen como límites de detección: {values}.</translation></message>
<message><location filename="../formats/tables/grades.py"/><source>{count:,} values of '{name}' are ND, which may mean not detected or no data. Write the limit in at least one of them, as in &lt;0.01, or leave them blank. For drillholes, you may instead say what ND means under the advanced parameters.</source>
<translation>{count:,} valores de '{name}' son ND, que puede significar no detectado o sin dato. Escriba el límite en al menos uno, como en &lt;0.01, o déjelos en blanco. En sondajes, puede en cambio indicar qué significa ND en los parámetros avanzados.</translation></message>
<message><location filename="../formats/tables/heading_row.py"/><source>{count} lines above the table are skipped, from '{first}'.</source>
<translation>Se omiten {count} líneas sobre la tabla, desde '{first}'.</translation></message>
<message><location filename="../formats/tables/heading_row.py"/><source>It has over {limit:,} columns, which is the limit.</source>
<translation>Supera el límite de {limit:,} columnas.</translation></message>
<message><location filename="../formats/tables/heading_row.py"/><source>Its headings are in two rows, and are read as: {names}.</source>
<translation>Sus encabezados ocupan dos filas y se leen como: {names}.</translation></message>
<message><location filename="../formats/tables/heading_row.py"/><source>This row under the headings is not data, and is skipped: {cells}.</source>
<translation>Esta fila bajo los encabezados no contiene datos y se omite: {cells}.</translation></message>
<message><location filename="../formats/tables/heading_row.py"/><source>It follows the MRT template: H1000 names its fields, and H1001 gives their units.</source>
<translation>Sigue la plantilla MRT: H1000 nombra sus campos, y H1001 da sus unidades.</translation></message>
<message><location filename="../formats/tables/heading_row.py"/><source>{count:,} repeats of the headings are skipped.</source>
<translation>Se omiten {count:,} repeticiones de los encabezados.</translation></message>
<message><location filename="../formats/tables/heading_row.py"/><source>These rows are comments, and are skipped: {rows}.</source>
<translation>Estas filas son comentarios y se omiten: {rows}.</translation></message>
<message><location filename="../formats/tables/heading_row.py"/><source>These rows are totals, and are skipped: {rows}.</source>
<translation>Estas filas son totales, y se omiten: {rows}.</translation></message>
<message><location filename="../formats/tables/heading_row.py"/><source>{count:,} rows have fewer cells than headings, and their last are taken as blank: {rows}. If a cell is missing from the middle, or the file is cut short, correct it.</source>
<translation>{count:,} filas tienen menos celdas que encabezados, y sus últimas celdas se toman como vacías: {rows}. Si falta una celda intermedia, o el archivo está truncado, corríjalo.</translation></message>
<message><location filename="../formats/tables/heading_row.py"/><source>Row {row} has {found} cells under {width} headings, so its values would land in the wrong columns. Look for a decimal comma or an unquoted separator in it.</source>
<translation>La fila {row} tiene {found} celdas para {width} encabezados, así que sus valores quedarían en columnas equivocadas. Busque en ella una coma decimal o un separador fuera de comillas.</translation></message>
<message><location filename="../formats/tables/heading_row.py"/><source>Two columns are called '{name}'. Rename one.</source>
<translation>Dos columnas se llaman '{name}'. Cambie el nombre de una.</translation></message>
<message><location filename="../formats/tables/heading_row.py"/><source>Two columns are called '{name}', so the second is '{new}'.</source>
<translation>Dos columnas se llaman '{name}', así que la segunda pasa a ser '{new}'.</translation></message>
<message><location filename="../formats/tables/headings.py"/><source>hole</source>
<translation>sondaje</translation></message>
<message><location filename="../formats/tables/headings.py"/><source>easting</source>
<translation>este</translation></message>
<message><location filename="../formats/tables/headings.py"/><source>northing</source>
<translation>norte</translation></message>
<message><location filename="../formats/tables/headings.py"/><source>hole depth</source>
<translation>profundidad del sondaje</translation></message>
<message><location filename="../formats/tables/headings.py"/><source>from</source>
<translation>desde</translation></message>
<message><location filename="../formats/tables/headings.py"/><source>to</source>
<translation>hasta</translation></message>
<message><location filename="../formats/tables/headings.py"/><source>survey depth</source>
<translation>profundidad de la medición</translation></message>
<message><location filename="../formats/tables/headings.py"/><source>azimuth</source>
<translation>azimut</translation></message>
<message><location filename="../formats/tables/headings.py"/><source>dip</source>
<translation>inclinación</translation></message>
<message><location filename="../formats/tables/headings.py"/><source>length</source>
<translation>largo</translation></message>
<message><location filename="../formats/tables/headings.py"/><source>code</source>
<translation>código</translation></message>
<message><location filename="../formats/tables/magnetic_north.py"/><source>No azimuth's heading says that it is magnetic, as azimuth_mag does. Rename it, or clear the angle to add to magnetic azimuths.</source>
<translation>Ningún encabezado de azimut dice que sea magnético, como lo hace azimuth_mag. Cámbiele el nombre, o borre el ángulo que se suma a los azimuts magnéticos.</translation></message>
<message><location filename="../formats/tables/magnetic_north.py"/><source>{column}: These azimuths are magnetic, and 10° of declination would move a hole by {shift:,.0f}. Under the advanced parameters, give the angle to add to them. If the grid is on magnetic north, give 0.</source>
<translation>{column}: Estos azimuts son magnéticos, y 10° de declinación desplazarían un sondaje en {shift:,.0f}. En los parámetros avanzados, indique el ángulo que se les suma. Si la cuadrícula sigue el norte magnético, indique 0.</translation></message>
<message><location filename="../formats/tables/magnetic_north.py"/><source>These azimuths are magnetic, and no angle has been added to them.</source>
<translation>Estos azimuts son magnéticos, y no se les ha sumado ningún ángulo.</translation></message>
<message><location filename="../formats/tables/mrt_template.py"/><source>Line {line} starts with '{code}'. In the MRT template, a row of data starts with D.</source>
<translation>La línea {line} empieza con '{code}'. En la plantilla MRT, una fila de datos empieza con D.</translation></message>
<message><location filename="../formats/tables/point_tables.py"/><source>{table}: No sample has a position.</source>
<translation>{table}: Ninguna muestra tiene posición.</translation></message>
<message><location filename="../formats/tables/point_tables.py"/><source>{count:,} rows have no position, and get no geometry: {rows}.</source>
<translation>{count:,} filas no tienen posición, y quedan sin geometría: {rows}.</translation></message>
<message><location filename="../formats/tables/point_tables.py"/><source>No elevation column is recognised, so the points are in 2D.</source>
<translation>No se reconoce ninguna columna de cota, así que los puntos quedan en 2D.</translation></message>
<message><location filename="../formats/tables/point_tables.py"/><source>{count:,} samples span {extent}.</source>
<translation>{count:,} muestras abarcan {extent}.</translation></message>
<message><location filename="../formats/tables/qgis_misreads.py"/><source>The file is UTF-16 or not text, and is misread. Bring it in with an importer, under 'Import and export', which reads such files.</source>
<translation>El archivo es UTF-16 o no es texto, y se lee mal. Cárguelo con un importador de 'Importar y exportar', que sí lee estos archivos.</translation></message>
<message><location filename="../formats/tables/qgis_misreads.py"/><source>Row {row} has {found} cells under {width} headings, so its values would land in the wrong columns. Look for a decimal comma or an unquoted comma in it, or a title above the headings.</source>
<translation>La fila {row} tiene {found} celdas para {width} encabezados, así que sus valores quedarían en columnas equivocadas. Busque en ella una coma decimal o una coma fuera de comillas, o un título sobre los encabezados.</translation></message>
<message><location filename="../formats/tables/qgis_misreads.py"/><source>The first row ('{first}') is not a row of headings. Bring it in with an importer, under 'Import and export', which reads such files.</source>
<translation>La primera fila ('{first}') no es una fila de encabezados. Cargue el archivo con un importador de 'Importar y exportar', que sí lee estos archivos.</translation></message>
<message><location filename="../formats/tables/qgis_misreads.py"/><source>Row {row} has '{text}', which is garbled because the file is not UTF-8, so two names could become one. Set the layer's encoding in its properties, or bring it in with an importer, under 'Import and export'.</source>
<translation>La fila {row} tiene '{text}', que se lee mal porque el archivo no es UTF-8, así que dos nombres podrían confundirse en uno. Defina la codificación de la capa en sus propiedades, o cárguela con un importador de 'Importar y exportar'.</translation></message>
<message><location filename="../formats/tables/row_per_element.py"/><source>element</source>
<translation>elemento</translation></message>
<message><location filename="../formats/tables/row_per_element.py"/><source>value</source>
<translation>valor</translation></message>
<message><location filename="../formats/tables/row_per_element.py"/><source>{table}: It has a row for each element in '{element}', and their values could be in any of: {names}. Leave only one of those, or call it Value.</source>
<translation>{table}: Tiene una fila por elemento en '{element}', y sus valores podrían estar en cualquiera de: {names}. Deje solo una de esas columnas, o llámela Valor.</translation></message>
<message><location filename="../formats/tables/row_per_element.py"/><source>It has a row for each element. Its {rows:,} rows are read as {count:,}, with the fields: {names}.</source>
<translation>Tiene una fila por elemento. Sus {rows:,} filas se leen como {count:,}, con los campos: {names}.</translation></message>
<message><location filename="../formats/tables/row_per_element.py"/><source>Left out, since they differ between elements: {names}.</source>
<translation>Se omiten, pues difieren entre elementos: {names}.</translation></message>
<message><location filename="../formats/tables/row_per_element.py"/><source>{count:,} values name no element, and are left out.</source>
<translation>{count:,} valores no indican ningún elemento, y se omiten.</translation></message>
<message><location filename="../formats/tables/row_per_element.py"/><source>{table}: The unit of its values could be in any of: {names}. Call that column Unit.</source>
<translation>{table}: La unidad de sus valores podría estar en cualquiera de: {names}. Llame Unit a esa columna.</translation></message>
<message><location filename="../formats/tables/samples.py"/><source>{count:,} samples lack a position or an elevation, and are not used. The first is in row {row}.</source>
<translation>{count:,} muestras no tienen posición o cota y no se usan. La primera está en la fila {row}.</translation></message>
<message><location filename="../formats/tables/samples.py"/><source>{column}: Weights must be 0 or more, and not all 0.</source>
<translation>{column}: Los pesos deben ser 0 o más, y no todos 0.</translation></message>
<message><location filename="../formats/tables/samples.py"/><source>{count:,} samples have no weight, and count for nothing.</source>
<translation>{count:,} muestras no tienen peso y no cuentan.</translation></message>
<message><location filename="../formats/tables/samples.py"/><source>{count:,} samples have no length above 0. If merged, they weigh as the median one.</source>
<translation>{count:,} muestras no tienen un largo mayor que 0. Si se fusionan, se ponderan con la mediana de los largos.</translation></message>
<message><location filename="../formats/tables/table.py"/><source>There is no field '{name}'. The fields are: {known}.</source>
<translation>No existe el campo '{name}'. Los campos son: {known}.</translation></message>
<message><location filename="../formats/tables/table.py"/><source>{table}: It has a row for each element, so '{name}' would mix them. Bring it in with an importer, under 'Import and export', which makes the fields {fields}.</source>
<translation>{table}: Tiene una fila por elemento, así que '{name}' los mezclaría. Cárguela con un importador, en 'Importar y exportar', que crea los campos {fields}.</translation></message>
<message><location filename="../formats/tables/table.py"/><source>{table}: The '{role}' column could be any of: {found}. Choose it under the advanced parameters.</source>
<translation>{table}: La columna '{role}' podría ser cualquiera de: {found}. Elíjala en los parámetros avanzados.</translation></message>
<message><location filename="../formats/tables/table.py"/><source>{table}: No '{role}' column is recognised among: {known}. Choose it under the advanced parameters.</source>
<translation>{table}: No se reconoce una columna '{role}' entre: {known}. Elíjala en los parámetros avanzados.</translation></message>
<message><location filename="../formats/tables/table.py"/><source>{problem}</source>
<translation>{problem}</translation></message>
<message><location filename="../formats/tables/table.py"/><source>{problem} If these are not the file's headings, bring it in with an importer, under 'Import and export'.</source>
<translation>{problem} Si estos no son los encabezados del archivo, cárguelo con un importador, en 'Importar y exportar'.</translation></message>
<message><location filename="../formats/tables/table.py"/><source>{column}: It is in {unit}. Convert it to metres or feet.</source>
<translation>{column}: Está en {unit}. Conviértala a metros o pies.</translation></message>
<message><location filename="../formats/tables/table.py"/><source>{table}: {headings} are in different units. Convert them to one.</source>
<translation>{table}: {headings} están en unidades distintas. Conviértalas a una sola.</translation></message>
<message><location filename="../formats/tables/table.py"/><source>{column}: Row {row} has {value:g}, and a share must be from 0 to 1. If it is in %, divide it by 100.</source>
<translation>{column}: La fila {row} tiene {value:g}, y una proporción debe estar entre 0 y 1. Si está en %, divídala por 100.</translation></message>
<message><location filename="../formats/tables/table.py"/><source>{table}, field '{field}'</source>
<translation>{table}, campo '{field}'</translation></message>
<message><location filename="../formats/tables/table.py"/><source>Columns: {columns}.</source>
<translation>Columnas: {columns}.</translation></message>
<message><location filename="../formats/tables/table.py"/><source>'{name}' is used, and not {others}.</source>
<translation>Se usa '{name}', y no {others}.</translation></message>
<message><location filename="../formats/tables/text_files.py"/><source>The file is empty.</source>
<translation>El archivo está vacío.</translation></message>
<message><location filename="../formats/tables/text_files.py"/><source>This is not a text file, or is UTF-16 with no byte order mark. Save the table as a CSV in UTF-8, or as an Excel workbook.</source>
<translation>No es un archivo de texto, o es UTF-16 sin marca de orden de bytes. Guarde la tabla como CSV en UTF-8, o como libro de Excel.</translation></message>
<message><location filename="../formats/tables/text_files.py"/><source>The file has a stray or unclosed quotation mark, so rows may be lost ({reason}). Correct it, or save it again from a spreadsheet.</source>
<translation>El archivo tiene comillas sueltas o sin cerrar, así que pueden perderse filas ({reason}). Corríjalo, o guárdelo de nuevo desde un programa de hojas de cálculo.</translation></message>
<message><location filename="../formats/tables/text_files.py"/><source>The quotation marks in lines {first} and {last} would make one cell of the rows between them. Remove any ditto or inch marks, or save the file again from a spreadsheet.</source>
<translation>Las comillas de las líneas {first} y {last} harían una sola celda de las filas entre ellas. Quite las comillas de repetición o de pulgadas, o guarde el archivo de nuevo desde una planilla.</translation></message>
<message><location filename="../formats/tables/text_files.py"/><source>It has {width} headings over {found} values. With only spaces between them, a heading must be one word, and every cell needs a value. Save it as a CSV.</source>
<translation>Tiene {width} encabezados sobre {found} valores. Si solo los separan espacios, cada encabezado debe ser una palabra y cada celda necesita un valor. Guárdelo como CSV.</translation></message>
<message><location filename="../formats/tables/text_files.py"/><source>Line {line} has {found} values, and the ones before have {width}. With only spaces between them, every cell needs a value. Save it as a CSV.</source>
<translation>La línea {line} tiene {found} valores, y las anteriores tienen {width}. Si solo los separan espacios, cada celda necesita un valor. Guarde el archivo como CSV.</translation></message>
<message><location filename="../formats/tables/text_files.py"/><source>Row {row} has {found} values, and the file names {count} columns.</source>
<translation>La fila {row} tiene {found} valores, y el archivo nombra {count} columnas.</translation></message>
<message><location filename="../formats/tables/typed_rows.py"/><source>Each row takes {count} cells.</source>
<translation>Cada fila lleva {count} celdas.</translation></message>
<message><location filename="../formats/tables/unit_columns.py"/><source>{count:,} values have no unit, and are taken as {unit} like the rest.</source>
<translation>{count:,} valores no tienen unidad, y se toman en {unit} como los demás.</translation></message>
<message><location filename="../formats/tables/unit_columns.py"/><source>{column}: Its unit changes from row to row, and row {row} has '{unit}'. Give each row one of %, g/t, ppm, ppb, oz/st and oz/tonne.</source>
<translation>{column}: Su unidad cambia de una fila a otra, y la fila {row} tiene '{unit}'. Indique en cada fila una de %, g/t, ppm, ppb, oz/st y oz/tonne.</translation></message>
<message><location filename="../formats/tables/unit_columns.py"/><source>It is in {units}, and is converted to {unit}.</source>
<translation>Está en {units}, y se convierte a {unit}.</translation></message>
<message><location filename="../formats/tables/unit_columns.py"/><source>{column}: Its name states one unit, and its unit column says {units}. If the values are converted already, remove the unit column. If not, take the unit out of the name.</source>
<translation>{column}: Su nombre indica una unidad, y su columna de unidades dice {units}. Si los valores ya están convertidos, elimine la columna de unidades. Si no, quite la unidad del nombre.</translation></message>
<message><location filename="../formats/tables/unit_columns.py"/><source>{column}: It has several units, which could be those of any of: {names}. Name it after its grade, as in Au_unit.</source>
<translation>{column}: Tiene varias unidades, que podrían ser las de cualquiera de: {names}. Nómbrela según su ley, como en Au_unidad.</translation></message>
<message><location filename="../formats/tables/unit_columns.py"/><source>'{grade}' takes its unit from '{units}', and is read as '{name}'.</source>
<translation>'{grade}' toma su unidad de '{units}', y se lee como '{name}'.</translation></message>
<message><location filename="../formats/tables/variograms.py"/><source>{table}: Every row needs the same number of cells, at least these eight, starting with its type: {headings}.</source>
<translation>{table}: Todas las filas necesitan el mismo número de celdas, al menos estas ocho, empezando por el tipo: {headings}.</translation></message>
<message><location filename="../formats/tables/variograms.py"/><source>{table}: A variogram table needs the columns {lacking}. This one has: {known}.</source>
<translation>{table}: Una tabla de variogramas necesita las columnas {lacking}. Esta tiene: {known}.</translation></message>
<message><location filename="../formats/tables/variograms.py"/><source>For cokriging, every row must name its variable.</source>
<translation>Para el cokriging, cada fila debe indicar su variable.</translation></message>
<message><location filename="../formats/tables/variograms.py"/><source>An earlier row has this structure, for the same variables.</source>
<translation>Una fila anterior tiene esta estructura, para las mismas variables.</translation></message>
<message><location filename="../formats/tables/variograms.py"/><source>There is no row for {pair}. Cokriging needs each grade's variogram, and each pair's with the second as variable2. 'Fit variogram' makes them.</source>
<translation>No hay una fila para {pair}. El cokriging necesita el variograma de cada ley y el de cada par, con la segunda ley como variable2. 'Ajustar variograma' los genera.</translation></message>
<message><location filename="../formats/tables/variograms.py"/><source>{count:,} rows of cross variograms are not used.</source>
<translation>No se usan {count:,} filas de variogramas cruzados.</translation></message>
<message><location filename="../formats/tables/variograms.py"/><source>There is no structure.</source>
<translation>No hay ninguna estructura.</translation></message>
<message><location filename="../formats/tables/variograms.py"/><source>A model has two nuggets. If these are the models of several grades or domains, name each row's in a column called variable or domain.</source>
<translation>Un modelo tiene dos efectos pepita. Si son los modelos de varias leyes o dominios, indique a cuál corresponde cada fila en una columna llamada variable o domain.</translation></message>
<message><location filename="../formats/tables/variograms.py"/><source>A nugget with another variable or domain than the other rows is a model of its own, and is not added to them. Give each row of a model the same variable and domain.</source>
<translation>Un efecto pepita con una variable o un dominio distintos de los de las demás filas es un modelo aparte, y no se suma a ellas. Asigne la misma variable y el mismo dominio a todas las filas de un modelo.</translation></message>
<message><location filename="../formats/tables/variograms.py"/><source>The sill is empty.</source>
<translation>La meseta está vacía.</translation></message>
<message><location filename="../formats/tables/xlsx_marks.py"/><source>{count:,} formulas have no stored result. The first is in {cell}. Recalculate the workbook in a spreadsheet, and save it.</source>
<translation>{count:,} fórmulas no tienen un resultado guardado. La primera está en {cell}. Recalcule el libro en una hoja de cálculo, y guárdelo.</translation></message>
<message><location filename="../formats/tables/xlsx_marks.py"/><source>{count:,} cells are formatted as percentages, and are read as shown: 1.5% is 1.5.</source>
<translation>{count:,} celdas tienen formato de porcentaje, y se leen como se muestran: 1.5% es 1.5.</translation></message>
<message><location filename="../formats/tables/xlsx_marks.py"/><source>{count:,} merged cells take the value at their top.</source>
<translation>{count:,} celdas combinadas toman el valor de su parte superior.</translation></message>
<message><location filename="../formats/wkb.py"/><source>It has curved geometries. Convert them with 'Segmentize' first.</source>
<translation>Tiene geometrías curvas. Conviértalas primero con 'Segmentar'.</translation></message>
<message><location filename="../formats/xml_stream.py"/><source>Its elements are nested over {limit} deep.</source>
<translation>Sus elementos están anidados en más de {limit} niveles.</translation></message>
<message><location filename="../formats/xml_stream.py"/><source>It declares a document type or entities, which are not read. Export it again.</source>
<translation>Declara un tipo de documento o entidades, que no se leen. Expórtelo de nuevo.</translation></message>
<message><location filename="../formats/xml_stream.py"/><source>It is not valid XML, or is cut short ({reason}).</source>
<translation>No es XML válido, o está truncado ({reason}).</translation></message>
<message><location filename="../study/economics.py"/><source>Mining costs {mining} per tonne. Processing, with general and administrative costs, is {processing} per tonne.</source>
<translation>La extracción cuesta {mining} por tonelada. El proceso, con los gastos generales y de administración, cuesta {processing} por tonelada.</translation></message>
<message><location filename="../study/economics.py"/><source>The mining cost rises by {rise} for each {unit} below the elevation {elevation:g}.</source>
<translation>El costo de mina aumenta en {rise} por cada {unit} bajo la cota {elevation:g}.</translation></message>
<message><location filename="../study/economics.py"/><source>Only these classes earn revenue: {classes}.</source>
<translation>Solo estas categorías generan ingresos: {classes}.</translation></message>
<message><location filename="../study/economics.py"/><source>The metal equivalent is {formula}.</source>
<translation>La ley equivalente es {formula}.</translation></message>
<message><location filename="../study/economics.py"/><source>{metal} in {domain}</source>
<translation>{metal} en {domain}</translation></message>
<message><location filename="../study/economics.py"/><source>{metal}: {price} per {unit}, {recovery:g}% recovery, {payable:g}% payable, and a selling cost of {cost} per {unit}.</source>
<translation>{metal}: {price} por {unit}, {recovery:g}% de recuperación, {payable:g}% pagable y un costo de venta de {cost} por {unit}.</translation></message>
<message><location filename="../study/estimation_plan.py"/><source>Auto, own rules</source>
<translation>Auto., con reglas</translation></message>
<message><location filename="../study/estimation_plan.py"/><source>By hand</source>
<translation>A mano</translation></message>
<message><location filename="../study/estimation_plan.py"/><source>Fitted</source>
<translation>Ajustado</translation></message>
<message><location filename="../study/estimation_plan.py"/><source>From {lender}</source>
<translation>De {lender}</translation></message>
<message><location filename="../study/estimation_plan.py"/><source>{value:g} is not a whole number.</source>
<translation>{value:g} no es un número entero.</translation></message>
<message><location filename="../study/stages.py"/><source>Import</source>
<translation>Importación</translation></message>
<message><location filename="../study/stages.py"/><source>Checks</source>
<translation>Revisión</translation></message>
<message><location filename="../study/stages.py"/><source>Caps</source>
<translation>Leyes tope</translation></message>
<message><location filename="../study/stages.py"/><source>Density and tonnes</source>
<translation>Densidad y toneladas</translation></message>
<message><location filename="../study/stages.py"/><source>Estimates</source>
<translation>Estimaciones</translation></message>
<message><location filename="../study/stages.py"/><source>Classes</source>
<translation>Categorías</translation></message>
<message><location filename="../study/stages.py"/><source>Validation</source>
<translation>Validación</translation></message>
<message><location filename="../study/stages.py"/><source>Prices and costs</source>
<translation>Precios y costos</translation></message>
<message><location filename="../study/stages.py"/><source>Risk</source>
<translation>Riesgo</translation></message>
<message><location filename="../study/stages.py"/><source>Change since the last version</source>
<translation>Cambio desde la última versión</translation></message>
<message><location filename="../study/status.py"/><source>Waiting for your values</source>
<translation>A la espera de sus valores</translation></message>
<message><location filename="../study/status.py"/><source>Failed</source>
<translation>Falló</translation></message>
<message><location filename="../study/status.py"/><source>A file is missing</source>
<translation>Falta un archivo</translation></message>
<message><location filename="../study/status.py"/><source>Its last run has not finished.</source>
<translation>Su última ejecución no ha terminado.</translation></message>
<message><location filename="../study/status.py"/><source>{names} was edited by hand.</source>
<translation>{names} se editó a mano.</translation></message>
<message><location filename="../study/status.py"/><source>An earlier step is not up to date.</source>
<translation>Un paso anterior no está al día.</translation></message>
<message><location filename="../study/status.py"/><source>{names} holds edits that you kept, but what it was made from has changed.</source>
<translation>{names} tiene ediciones que usted conservó, pero sus datos de partida han cambiado.</translation></message>
<message><location filename="../study/status.py"/><source>It has not been run.</source>
<translation>No se ha ejecutado.</translation></message>
<message><location filename="../study/status.py"/><source>{names} was deleted.</source>
<translation>Se eliminó {names}.</translation></message>
<message><location filename="../study/status.py"/><source>It was run with another version of the plugin, or another algorithm.</source>
<translation>Se ejecutó con otra versión del complemento o con otro algoritmo.</translation></message>
<message><location filename="../study/status.py"/><source>Changed since its last run: {names}.</source>
<translation>Cambió desde su última ejecución: {names}.</translation></message>
<message><location filename="../study/study_file.py"/><source>It is not a study, or is damaged ({reason}). Choose the file study.json in a folder that 'Create study' made.</source>
<translation>No es un estudio, o está dañado ({reason}). Elija el archivo study.json de una carpeta hecha con 'Crear estudio'.</translation></message>
<message><location filename="../study/study_file.py"/><source>{path} was changed by another window or program, so your change was not saved. Open the study again, and repeat the change.</source>
<translation>Otra ventana u otro programa cambió {path}, así que su cambio no se guardó. Vuelva a abrir el estudio y repita el cambio.</translation></message>
<message><location filename="../study/study_file.py"/><source>The id '{name}' must belong to one step only, and hold only letters, digits and underscores.</source>
<translation>El identificador '{name}' debe ser de un solo paso, y tener solo letras, dígitos y guiones bajos.</translation></message>
<message><location filename="../study/study_file.py"/><source>The step '{name}' reads from '{other}', which is not an earlier step.</source>
<translation>El paso '{name}' lee de '{other}', que no es un paso anterior.</translation></message>
<message><location filename="../study/study_file.py"/><source>'{path}' is not inside the study's folder.</source>
<translation>'{path}' no está dentro de la carpeta del estudio.</translation></message>
<message><location filename="../study/study_file.py"/><source>It was saved by a newer OreKrige ({version}, format {format}). Update the plugin to open it. Nothing was changed.</source>
<translation>Lo guardó un OreKrige más nuevo ({version}, formato {format}). Actualice el complemento para abrirlo. No se cambió nada.</translation></message>
<message><location filename="../study/versions.py"/><source>The study has no version '{name}'. It has: {names}.</source>
<translation>El estudio no tiene la versión '{name}'. Tiene: {names}.</translation></message>
<message><location filename="../study/versions.py"/><source>There is already a version '{name}', and none is overwritten. Give another name.</source>
<translation>Ya existe una versión '{name}', y ninguna se sobrescribe. Indique otro nombre.</translation></message>
<message><location filename="../study/versions.py"/><source>The name of a version needs a letter or a digit.</source>
<translation>El nombre de una versión necesita una letra o un dígito.</translation></message>
<message><location filename="../reports/capping.py"/><source>Capping</source>
<translation>Acotamiento</translation></message>
<message><location filename="../reports/capping.py"/><source>Suggested caps</source>
<translation>Leyes tope sugeridas</translation></message>
<message><location filename="../reports/capping.py"/><source>A cap is suggested where the highest grades part from the rest by more than chance. It is not applied unless you give it. If its samples lie together, they may be a domain of their own.</source>
<translation>Se sugiere una ley tope donde las leyes más altas se separan del resto más de lo que explica el azar. No se aplica a menos que usted la indique. Si sus muestras están juntas, pueden ser un dominio aparte.</translation></message>
<message><location filename="../reports/capping.py"/><source>Caps applied</source>
<translation>Leyes tope aplicadas</translation></message>
<message><location filename="../reports/capping.py"/><source>No cap was given, so nothing is cut.</source>
<translation>No se indicó una ley tope, por lo que no se acota nada.</translation></message>
<message><location filename="../reports/capping.py"/><source>The probability plot, and the metal lost and the CV against the cap</source>
<translation>El gráfico de probabilidad, y el metal perdido y el CV en función de la ley tope</translation></message>
<message><location filename="../reports/capping.py"/><source>Holes over {cap:.6g}</source>
<translation>Sondajes sobre {cap:.6g}</translation></message>
<message><location filename="../reports/capping.py"/><source>CV</source>
<translation>CV</translation></message>
<message><location filename="../reports/capping.py"/><source>Most</source>
<translation>Máximo</translation></message>
<message><location filename="../reports/capping.py"/><source>Would cut</source>
<translation>Acotaría</translation></message>
<message><location filename="../reports/capping.py"/><source>% of the metal</source>
<translation>% del metal</translation></message>
<message><location filename="../reports/capping.py"/><source>All</source>
<translation>Todos</translation></message>
<message><location filename="../reports/capping.py"/><source>Capped mean</source>
<translation>Media acotada</translation></message>
<message><location filename="../reports/capping.py"/><source>Capped CV</source>
<translation>CV acotado</translation></message>
<message><location filename="../reports/capping.py"/><source>Metal lost, %</source>
<translation>Metal perdido, %</translation></message>
<message><location filename="../reports/capping.py"/><source>Capped</source>
<translation>Acotadas</translation></message>
<message><location filename="../reports/capping.py"/><source>Over the cap</source>
<translation>Sobre la ley tope</translation></message>
<message><location filename="../reports/capping.py"/><source>{count:,} more</source>
<translation>{count:,} más</translation></message>
<message><location filename="../reports/capping.py"/><source>Percentiles</source>
<translation>Percentiles</translation></message>
<message><location filename="../reports/capping.py"/><source>Metal</source>
<translation>Metal</translation></message>
<message><location filename="../reports/capping.py"/><source>Top decile</source>
<translation>Decil superior</translation></message>
<message><location filename="../reports/capping.py"/><source>Metal lost (%)</source>
<translation>Metal perdido (%)</translation></message>
<message><location filename="../reports/class_validation.py"/><source>Share</source>
<translation>Parte</translation></message>
<message><location filename="../reports/class_validation.py"/><source>Difference</source>
<translation>Diferencia</translation></message>
<message><location filename="../reports/class_validation.py"/><source>Means by class</source>
<translation>Medias por categoría</translation></message>
<message><location filename="../reports/class_validation.py"/><source>All domains</source>
<translation>Todos los dominios</translation></message>
<message><location filename="../reports/class_validation.py"/><source>These are all the estimated blocks of each class, with no cutoff and no pit. The differences are not flagged, since nearest neighbour is itself uncertain in a small or sparsely drilled class.</source>
<translation>Son todos los bloques estimados de cada categoría, sin ley de corte ni rajo. Las diferencias no generan alertas, porque el vecino más cercano es a su vez incierto en una categoría pequeña o con pocos sondajes.</translation></message>
<message><location filename="../reports/common/colour_scale.py"/><source>All values</source>
<translation>Todos los valores</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>No surface or solid limits the blocks.</source>
<translation>Ninguna superficie ni sólido limita los bloques.</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>Only rock {limits} counts.</source>
<translation>Solo cuenta la roca {limits}.</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>Blocks with no rock {limits} were dropped earlier.</source>
<translation>Los bloques sin roca {limits} se descartaron antes.</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>An earlier step took only part of the model: {restriction}.</source>
<translation>Un paso anterior tomó solo parte del modelo: {restriction}.</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>Each block counts by its '{field}'. The boundaries behind that are not recorded.</source>
<translation>Cada bloque cuenta según su '{field}'. No hay registro de los límites con que se calculó.</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>The rows are marked as {limits}.</source>
<translation>Las filas están marcadas como {limits}.</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>Whole blocks count: no topography, pit or lease limits them.</source>
<translation>Cuentan los bloques enteros: no los limita ninguna topografía, rajo ni concesión.</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>Whole blocks count.</source>
<translation>Cuentan los bloques enteros.</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>inside a solid</source>
<translation>dentro de un sólido</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>below a topography</source>
<translation>bajo una topografía</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>above a pit</source>
<translation>sobre un rajo</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>outside old workings</source>
<translation>fuera de labores antiguas</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>within polygons</source>
<translation>dentro de polígonos</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>near the holes</source>
<translation>cerca de los sondajes</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>coded by domain</source>
<translation>codificadas por dominio</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>{name} or beyond its edge</source>
<translation>{name} o más allá de su borde</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>the ground through the collars</source>
<translation>el terreno que pasa por los collares</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>below {name}</source>
<translation>bajo {name}</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>above {name}</source>
<translation>sobre {name}</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>inside {name}</source>
<translation>dentro de {name}</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>outside {name}</source>
<translation>fuera de {name}</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>within {name}</source>
<translation>dentro del perímetro de {name}</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>over the elevation {level}</source>
<translation>sobre la cota {level}</translation></message>
<message><location filename="../reports/common/constraints.py"/><source>under the elevation {level}</source>
<translation>bajo la cota {level}</translation></message>
<message><location filename="../reports/common/distributions.py"/><source>Cumulative %</source>
<translation>% acumulado</translation></message>
<message><location filename="../reports/common/grade_columns.py"/><source>per t</source>
<translation>por t</translation></message>
<message><location filename="../reports/common/grade_columns.py"/><source>Short tons</source>
<translation>Toneladas cortas</translation></message>
<message><location filename="../reports/common/grade_columns.py"/><source>{name} metal</source>
<translation>Metal de {name}</translation></message>
<message><location filename="../reports/common/numbers.py"/><source>{amount} at {grade} {name}</source>
<translation>{amount} con {grade} de {name}</translation></message>
<message><location filename="../reports/common/numbers.py"/><source>{line}, at or above {cutoff:g}, out of {whole}</source>
<translation>{line}, con ley de corte {cutoff:g}, de un total de {whole}</translation></message>
<message><location filename="../reports/common/numbers.py"/><source>{line}. No estimate: {amount}</source>
<translation>{line}. Sin estimar: {amount}</translation></message>
<message><location filename="../reports/common/provenance.py"/><source>Warnings</source>
<translation>Advertencias</translation></message>
<message><location filename="../reports/common/provenance.py"/><source>None was recorded.</source>
<translation>No se registró ninguna.</translation></message>
<message><location filename="../reports/common/provenance.py"/><source>Appendix: how the layer was made</source>
<translation>Anexo: cómo se generó la capa</translation></message>
<message><location filename="../reports/common/provenance.py"/><source>The layer has no history, so its parameters and earlier warnings are not known. QGIS's own tools drop history.</source>
<translation>La capa no tiene historial, por lo que no se conocen sus parámetros ni sus advertencias anteriores. Las herramientas propias de QGIS descartan el historial.</translation></message>
<message><location filename="../reports/common/provenance.py"/><source>Run</source>
<translation>Ejecución</translation></message>
<message><location filename="../reports/common/provenance.py"/><source>Made by OreKrige {version} on {date}, from the layer '{layer}'.</source>
<translation>Generado por OreKrige {version} el {date}, a partir de la capa '{layer}'.</translation></message>
<message><location filename="../reports/common/provenance.py"/><source>Note in the layer's history</source>
<translation>Nota en el historial de la capa</translation></message>
<message><location filename="../reports/common/provenance.py"/><source>Yes</source>
<translation>Sí</translation></message>
<message><location filename="../reports/common/provenance.py"/><source>No</source>
<translation>No</translation></message>
<message><location filename="../reports/contacts.py"/><source>A step at the contact calls for a hard boundary, and a ramp for a soft one. Dashed lines are the domains' means, and bars count the samples.</source>
<translation>Un salto en el contacto sugiere un límite duro, y un cambio gradual, uno blando. Las líneas discontinuas son las medias de los dominios, y las barras indican el número de muestras.</translation></message>
<message><location filename="../reports/contacts.py"/><source>Distance from the contact</source>
<translation>Distancia al contacto</translation></message>
<message><location filename="../reports/contacts.py"/><source>The mean grade against the distance from the contact</source>
<translation>Ley media según la distancia al contacto</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>RMSE</source>
<translation>RMSE</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>Bias, best near 0</source>
<translation>Sesgo, ideal cerca de 0</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>Slope, best near 1</source>
<translation>Pendiente, ideal cerca de 1</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>Squared standardised error, best near 1</source>
<translation>Error estandarizado al cuadrado, ideal cerca de 1</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>Bias</source>
<translation>Sesgo</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>Mean absolute error</source>
<translation>Error absoluto medio</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>Correlation</source>
<translation>Correlación</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>Squared std. error</source>
<translation>Error estandarizado²</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>Estimated</source>
<translation>Estimado</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>Observed against estimated, and the errors</source>
<translation>Observado frente a estimado, y los errores</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>The error is the estimate less the sample. The line of dots is the mean observed in each tenth of the estimates, which lies on the diagonal if they are conditionally unbiased.</source>
<translation>El error es la estimación menos la muestra. La línea de puntos es la media observada en cada decil de las estimaciones, y cae sobre la diagonal si no tienen sesgo condicional.</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>Model and search</source>
<translation>Modelo y búsqueda</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>Error</source>
<translation>Error</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>Standardised error</source>
<translation>Error estandarizado</translation></message>
<message><location filename="../reports/cross_validation.py"/><source>Observed</source>
<translation>Observado</translation></message>
<message><location filename="../reports/declustering.py"/><source>Cell declustering</source>
<translation>Desagrupamiento por celdas</translation></message>
<message><location filename="../reports/declustering.py"/><source>Cell size</source>
<translation>Tamaño de celda</translation></message>
<message><location filename="../reports/declustering.py"/><source>Mean before</source>
<translation>Media sin desagrupar</translation></message>
<message><location filename="../reports/declustering.py"/><source>Declustered mean</source>
<translation>Media desagrupada</translation></message>
<message><location filename="../reports/declustering.py"/><source>The mean against the cell size</source>
<translation>Media según el tamaño de celda</translation></message>
<message><location filename="../reports/declustering.py"/><source>The dashed line is the mean before declustering, and the large dot is the size taken.</source>
<translation>La línea discontinua es la media sin desagrupar, y el punto grande es el tamaño elegido.</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Drillhole check</source>
<translation>Revisión de sondajes</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Drillhole database</source>
<translation>Base de datos de sondajes</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Length drilled</source>
<translation>Longitud perforada</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Gaps between them</source>
<translation>Vacíos entre ellos</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Problems to look at</source>
<translation>Problemas por revisar</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>The holes</source>
<translation>Los sondajes</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>The holes in plan, and seen from the south</source>
<translation>Los sondajes en planta y vistos desde el sur</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Problems</source>
<translation>Problemas</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>None was found.</source>
<translation>No se encontró ninguno.</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Problem and rule</source>
<translation>Problema y regla</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>The first</source>
<translation>Primer caso</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Length</source>
<translation>Longitud</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Of the drilling</source>
<translation>De lo perforado</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>by length</source>
<translation>por longitud</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Highest</source>
<translation>Máximo</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Core with no assay</source>
<translation>Testigo sin ensayo</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>In holes that have assays, a length of {length:,.0f} has none. By default it is composited as barren in {names}.</source>
<translation>En los sondajes que tienen ensayos, una longitud de {length:,.0f} no tiene ninguno. Por defecto se composita como estéril en {names}.</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>{count:,} holes have no assays, and are left out of composites: {holes}.</source>
<translation>{count:,} sondajes no tienen ensayos, y se excluyen de los compósitos: {holes}.</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>These holes share their upper trace with another. It counts once.</source>
<translation>Estos sondajes comparten su traza superior con otro. Cuenta una vez.</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Branches from</source>
<translation>Se desvía de</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>At a depth of</source>
<translation>A una profundidad de</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Collar on the ground</source>
<translation>Collar en el terreno</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Collar off the ground</source>
<translation>Collar fuera del terreno</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Northing</source>
<translation>Norte</translation></message>
<message><location filename="../reports/drillhole_check.py"/><source>Easting</source>
<translation>Este</translation></message>
<message><location filename="../reports/experimental_variograms.py"/><source>The variograms against distance</source>
<translation>Los variogramas según la distancia</translation></message>
<message><location filename="../reports/experimental_variograms.py"/><source>Directions are azimuth/dip. A dot's area follows its pairs, and one with under 30 is hollow. The dashed line is the value for unrelated samples.</source>
<translation>Las direcciones son azimut/inclinación. El área de cada punto refleja su número de pares, y los de menos de 30 van sin relleno. La línea discontinua es el valor para muestras sin correlación.</translation></message>
<message><location filename="../reports/experimental_variograms.py"/><source>a plane that dips {dip:g}° towards {towards:g}°</source>
<translation>un plano que mantea {dip:g}° hacia {towards:g}°</translation></message>
<message><location filename="../reports/experimental_variograms.py"/><source>plan</source>
<translation>planta</translation></message>
<message><location filename="../reports/experimental_variograms.py"/><source>{name}: {measure}, in {where}</source>
<translation>{name}: {measure}, en {where}</translation></message>
<message><location filename="../reports/experimental_variograms.py"/><source>The variogram map and the rose of ranges</source>
<translation>El mapa variográfico y la roseta de alcances</translation></message>
<message><location filename="../reports/experimental_variograms.py"/><source>Cells with under 5 pairs are blank. The rose's angles run from the strike towards the dip. A pale petal does not reach that share of the sill within the lags.</source>
<translation>Las celdas con menos de 5 pares quedan en blanco. Los ángulos de la roseta van del rumbo hacia el manteo. Un pétalo pálido no llega a esa proporción de la meseta dentro de los pasos calculados.</translation></message>
<message><location filename="../reports/experimental_variograms.py"/><source>Lag towards {azimuth:g}°</source>
<translation>Paso hacia {azimuth:g}°</translation></message>
<message><location filename="../reports/experimental_variograms.py"/><source>Lag up the dip</source>
<translation>Paso manteo arriba</translation></message>
<message><location filename="../reports/geological_model.py"/><source>From the code {field}</source>
<translation>A partir del código {field}</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Logged length in its own solid</source>
<translation>Largo mapeado dentro de su propio sólido</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Left-out length that the model gets right</source>
<translation>Largo excluido que el modelo acierta</translation></message>
<message><location filename="../reports/geological_model.py"/><source>By the nearest log</source>
<translation>Con el mapeo más cercano</translation></message>
<message><location filename="../reports/geological_model.py"/><source>By the commonest code</source>
<translation>Con el código más común</translation></message>
<message><location filename="../reports/geological_model.py"/><source>The order and the kinds of the units are proposed from the logs. Logs cannot prove an age, so check them against what is known of the deposit.</source>
<translation>El orden y los tipos de las unidades se proponen a partir del mapeo. El mapeo no puede probar una edad, así que compárelos con lo que se sabe del yacimiento.</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Sections and plan</source>
<translation>Secciones y planta</translation></message>
<message><location filename="../reports/geological_model.py"/><source>The pale colours are the solids. The lines are the logs within {width:g} of the plane, so a contact may be drawn a little off its solid.</source>
<translation>Los colores pálidos son los sólidos. Las líneas son los mapeos a menos de {width:g} del plano, por lo que un contacto puede verse algo apartado de su sólido.</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Volume</source>
<translation>Volumen</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Logged length</source>
<translation>Largo mapeado</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Honoured</source>
<translation>Respetado</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Right</source>
<translation>Acertado</translation></message>
<message><location filename="../reports/geological_model.py"/><source>% by the model</source>
<translation>% con el modelo</translation></message>
<message><location filename="../reports/geological_model.py"/><source>% by the nearest log</source>
<translation>% con el mapeo más cercano</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Given</source>
<translation>Asignado</translation></message>
<message><location filename="../reports/geological_model.py"/><source>% of logged</source>
<translation>% de lo mapeado</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Total</source>
<translation>Total</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Honoured is the share of the logged length that lies in the unit's own solid. It is measured on the finished solids, and counts absorbed intervals as missed.</source>
<translation>Respetado es la parte del largo mapeado que queda dentro del sólido de la propia unidad. Se mide en los sólidos terminados, y los intervalos absorbidos cuentan como no respetados.</translation></message>
<message><location filename="../reports/geological_model.py"/><source>For the last three columns, groups of holes are left out in turn and predicted from the others. Right is the share of the unit's length that is predicted as that unit. The order, kinds and anisotropies are still those of all the holes.</source>
<translation>Para las tres últimas columnas, se excluyen por turno grupos de sondajes y se predicen con los demás. Acertado es la parte del largo de la unidad que se predice como esa unidad. El orden, los tipos y las anisotropías siguen siendo los de todos los sondajes.</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Given is all the length that the model gives to the unit in those holes, rightly or not. If it is far under 100%, the unit's volume is probably too small, and if it is far over, too large.</source>
<translation>Asignado es todo el largo que el modelo da a la unidad en esos sondajes, con acierto o sin él. Si es mucho menor que 100%, el volumen de la unidad probablemente es demasiado pequeño, y si es mucho mayor, demasiado grande.</translation></message>
<message><location filename="../reports/geological_model.py"/><source>The model reaches {distance:g} from the logged core, and its resolution is {cell:g}. A unit that reaches the edge of the model has a volume that depends on that distance.</source>
<translation>El modelo llega hasta {distance:g} del testigo mapeado, y su resolución es {cell:g}. El volumen de una unidad que toca el borde del modelo depende de esa distancia.</translation></message>
<message><location filename="../reports/geological_model.py"/><source>How each unit is built</source>
<translation>Cómo se construye cada unidad</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Of {count:,} logged intercepts, {missed:,} have under half of their length in their own solid.</source>
<translation>De {count:,} interceptos mapeados, {missed:,} tienen menos de la mitad de su largo dentro de su propio sólido.</translation></message>
<message><location filename="../reports/geological_model.py"/><source>From</source>
<translation>Desde</translation></message>
<message><location filename="../reports/geological_model.py"/><source>To</source>
<translation>Hasta</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Logged as</source>
<translation>Mapeado como</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Modelled as</source>
<translation>Modelado como</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Length missed</source>
<translation>Largo no respetado</translation></message>
<message><location filename="../reports/geological_model.py"/><source>Conflict</source>
<translation>Conflicto</translation></message>
<message><location filename="../reports/geological_model.py"/><source>The output table has {count:,} more.</source>
<translation>La tabla de salida tiene {count:,} más.</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>It is not the confidence of the resource. It assumes that each cell is rightly known to be ore or waste, and leaves out the errors of the grades, the density and the geology. It falls as the cells shrink, whatever the drilling, so always quote it with its cell size.</source>
<translation>No es la confianza del recurso. Supone que se sabe con certeza si cada celda es mineral o estéril, y omite los errores de las leyes, la densidad y la geología. Disminuye al achicar las celdas, sea cual sea la perforación, así que cítelo siempre con su tamaño de celda.</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>{x:g} x {y:g} m</source>
<translation>{x:g} x {y:g} m</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Ore is {name} at or above {cutoff}, on cells of {cell}</source>
<translation>Es mineral lo que tiene {name} igual o superior a {cutoff}, en celdas de {cell}</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>This is the error of drawing the ore outline on these cells. {meaning}</source>
<translation>Este es el error de trazar el contorno del mineral sobre estas celdas. {meaning}</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Ore cells</source>
<translation>Celdas de mineral</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Area</source>
<translation>Área</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>m²</source>
<translation>m²</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Standard error</source>
<translation>Error estándar</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>By cutoff</source>
<translation>Por ley de corte</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Error by bench, and transitive covariogram</source>
<translation>Error por banco y covariograma transitivo</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>The standard error of each bench, and the covariogram of the ore</source>
<translation>El error estándar de cada banco y el covariograma del mineral</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>The covariogram g(h) is the area of ore that is still ore when the outline is shifted by h, here added over the benches. It starts at the ore's area, and falls faster the more ragged the outline. X and Y are the grid's axes.</source>
<translation>El covariograma g(h) es el área de mineral que sigue siendo mineral al desplazar el contorno en h, aquí sumada sobre los bancos. Parte del área del mineral, y cae más rápido cuanto más irregular es el contorno. X e Y son los ejes de la grilla.</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>By bench</source>
<translation>Por banco</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Edges / 2</source>
<translation>Bordes / 2</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Bench</source>
<translation>Banco</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>toe</source>
<translation>pata</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>On a bench, variance / area² = (N2/6 + 0.0609 N1²/N2) / N², where N1 and N2 are half the ore/waste edges in each direction (Martínez Vargas, after Matheron).</source>
<translation>En un banco, varianza / área² = (N2/6 + 0.0609 N1²/N2) / N², donde N1 y N2 son la mitad de los bordes mineral/estéril en cada dirección (Martínez Vargas, según Matheron).</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Benches are taken as independent, so their absolute variances add. {count:,} benches with no ore are not listed.</source>
<translation>Los bancos se consideran independientes, por lo que sus varianzas absolutas se suman. No se listan {count:,} bancos sin mineral.</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Standard error, on cells of {cell}</source>
<translation>Error estándar, en celdas de {cell}</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>of {tonnes} of ore</source>
<translation>de {tonnes} de mineral</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Standard error (%)</source>
<translation>Error estándar (%)</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Along X</source>
<translation>En X</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Along Y</source>
<translation>En Y</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Diagonal, +X +Y</source>
<translation>Diagonal, +X +Y</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Diagonal, +X -Y</source>
<translation>Diagonal, +X -Y</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>Lag h (m)</source>
<translation>Paso h (m)</translation></message>
<message><location filename="../reports/geometric_error.py"/><source>g(h) (m²)</source>
<translation>g(h) (m²)</translation></message>
<message><location filename="../reports/headlines.py"/><source>{holes:,} holes, {intervals:,} intervals</source>
<translation>{holes:,} sondajes, {intervals:,} intervalos</translation></message>
<message><location filename="../reports/headlines.py"/><source>Problems found: {count:,.0f}</source>
<translation>Problemas encontrados: {count:,.0f}</translation></message>
<message><location filename="../reports/headlines.py"/><source>Ground through {count:,.0f} collars</source>
<translation>Terreno por {count:,.0f} collares</translation></message>
<message><location filename="../reports/headlines.py"/><source>Honours {share}% of the logs</source>
<translation>Respeta el {share}% de los registros</translation></message>
<message><location filename="../reports/headlines.py"/><source>{count:,} composites of length {length:g}</source>
<translation>{count:,} compósitos de largo {length:g}</translation></message>
<message><location filename="../reports/headlines.py"/><source>Values capped: {count:,.0f}</source>
<translation>Valores acotados: {count:,.0f}</translation></message>
<message><location filename="../reports/headlines.py"/><source>Models for {names}</source>
<translation>Modelos de {names}</translation></message>
<message><location filename="../reports/headlines.py"/><source>{count:,} blocks</source>
<translation>{count:,} bloques</translation></message>
<message><location filename="../reports/headlines.py"/><source>{count:,} blocks of {size}</source>
<translation>{count:,} bloques de {size}</translation></message>
<message><location filename="../reports/headlines.py"/><source>{tonnes} of rock, at an assumed density</source>
<translation>{tonnes} de roca, con densidad supuesta</translation></message>
<message><location filename="../reports/headlines.py"/><source>{tonnes} of rock</source>
<translation>{tonnes} de roca</translation></message>
<message><location filename="../reports/headlines.py"/><source>Points to review: {count:,.0f}</source>
<translation>Puntos por revisar: {count:,.0f}</translation></message>
<message><location filename="../reports/headlines.py"/><source>Cross-validation slope {slope}</source>
<translation>Pendiente de la validación cruzada: {slope}</translation></message>
<message><location filename="../reports/headlines.py"/><source>{count:,.0f} of {total:,} blocks estimated</source>
<translation>{count:,.0f} de {total:,} bloques estimados</translation></message>
<message><location filename="../reports/headlines.py"/><source>Rules for {names}</source>
<translation>Reglas para {names}</translation></message>
<message><location filename="../reports/headlines.py"/><source>Break-even NSR in a pit: {nsr}</source>
<translation>NSR de equilibrio en un rajo: {nsr}</translation></message>
<message><location filename="../reports/headlines.py"/><source>No pit pays</source>
<translation>Ningún rajo es rentable</translation></message>
<message><location filename="../reports/headlines.py"/><source>Strip ratio {ratio}</source>
<translation>Razón estéril/mineral {ratio}</translation></message>
<message><location filename="../reports/headlines.py"/><source>{tonnes} in {count:,.0f} shapes</source>
<translation>{tonnes} en {count:,.0f} formas</translation></message>
<message><location filename="../reports/headlines.py"/><source>{tonnes} in the total</source>
<translation>{tonnes} en el total</translation></message>
<message><location filename="../reports/headlines.py"/><source>From {before} to {after}</source>
<translation>De {before} a {after}</translation></message>
<message><location filename="../reports/headlines.py"/><source>Metal in all blocks, P10 to P90: {low} to {high}</source>
<translation>Metal en todos los bloques, P10 a P90: {low} a {high}</translation></message>
<message><location filename="../reports/model_change.py"/><source>Compared with '{name}'</source>
<translation>Comparado con '{name}'</translation></message>
<message><location filename="../reports/model_change.py"/><source>The change by cause, as a waterfall</source>
<translation>El cambio por causa, en cascada</translation></message>
<message><location filename="../reports/model_change.py"/><source>The change by cause</source>
<translation>El cambio por causa</translation></message>
<message><location filename="../reports/model_change.py"/><source>How each model was counted</source>
<translation>Cómo se contó cada modelo</translation></message>
<message><location filename="../reports/model_change.py"/><source>Earlier</source>
<translation>Anterior</translation></message>
<message><location filename="../reports/model_change.py"/><source>Later</source>
<translation>Posterior</translation></message>
<message><location filename="../reports/model_change.py"/><source>The axis does not start at 0</source>
<translation>El eje no empieza en 0</translation></message>
<message><location filename="../reports/model_change.py"/><source>No change</source>
<translation>Sin cambio</translation></message>
<message><location filename="../reports/model_change.py"/><source>Cause</source>
<translation>Causa</translation></message>
<message><location filename="../reports/model_change.py"/><source>Whole change</source>
<translation>Cambio total</translation></message>
<message><location filename="../reports/model_change.py"/><source>Ground gained and lost is rock that has an estimate in only one of the models. It is counted as that model counts it.</source>
<translation>El terreno ganado y el perdido son roca que tiene estimación en uno solo de los modelos. Se cuenta como la cuenta ese modelo.</translation></message>
<message><location filename="../reports/model_change.py"/><source>In the rock that both models hold, the causes are applied in the order of the table. So the grade includes the rock that crossed the earlier cutoff with its new grade.</source>
<translation>En la roca que está en ambos modelos, las causas se aplican en el orden de la tabla. Por eso la ley incluye la roca que cruzó la ley de corte anterior con su nueva ley.</translation></message>
<message><location filename="../reports/model_change.py"/><source>The domain is the change of grade and density in rock that moved to another domain. The constraint is the change of the prices, the pit and the underground shapes.</source>
<translation>El dominio es el cambio de ley y de densidad en la roca que pasó a otro dominio. La restricción es el cambio de los precios, del rajo y de los caserones.</translation></message>
<message><location filename="../reports/model_change.py"/><source>The smoothing that comes with larger or shifted blocks is counted under the grade.</source>
<translation>El suavizado que producen los bloques más grandes o desplazados se atribuye a la ley.</translation></message>
<message><location filename="../reports/model_change.py"/><source>Each % is of the earlier total. Rounded figures may not seem to add up.</source>
<translation>Cada % es del total anterior. Puede parecer que las cifras redondeadas no suman.</translation></message>
<message><location filename="../reports/model_change.py"/><source>The constraint includes {tonnes} t of barren rock in the underground shapes, which is not in the layer of changes.</source>
<translation>La restricción incluye {tonnes} t de roca estéril en los caserones, que no está en la capa de cambios.</translation></message>
<message><location filename="../reports/model_change.py"/><source>Block size</source>
<translation>Tamaño de bloque</translation></message>
<message><location filename="../reports/model_change.py"/><source>Constraint</source>
<translation>Restricción</translation></message>
<message><location filename="../reports/model_change.py"/><source>Mean grades</source>
<translation>Leyes medias</translation></message>
<message><location filename="../reports/model_drawings.py"/><source>Plan at elevation {level:,.0f}</source>
<translation>Planta en la cota {level:,.0f}</translation></message>
<message><location filename="../reports/model_drawings.py"/><source>Section from south to north, at easting {level:,.0f}</source>
<translation>Sección de sur a norte, en el este {level:,.0f}</translation></message>
<message><location filename="../reports/model_drawings.py"/><source>Section from west to east, at northing {level:,.0f}</source>
<translation>Sección de oeste a este, en el norte {level:,.0f}</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Model validation</source>
<translation>Validación del modelo</translation></message>
<message><location filename="../reports/model_validation.py"/><source>A reviewer would raise these points:</source>
<translation>Un revisor haría estas observaciones:</translation></message>
<message><location filename="../reports/model_validation.py"/><source>The estimate passes every check. That does not prove its domains right.</source>
<translation>La estimación pasa todas las revisiones. Eso no prueba que sus dominios sean correctos.</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Blocks are weighted by their tonnes.</source>
<translation>Los bloques se ponderan por su tonelaje.</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Blocks are weighted by their volume.</source>
<translation>Los bloques se ponderan por su volumen.</translation></message>
<message><location filename="../reports/model_validation.py"/><source>The samples are those in estimated blocks. Nearest neighbour takes any of the domain's, in the variogram's anisotropy.</source>
<translation>Las muestras son las que caen en bloques estimados. El vecino más cercano toma cualquiera de las del dominio, con la anisotropía del variograma.</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Variance kept is the estimates' relative variance over that of true blocks, by the variogram. Kriging keeps under 100%, and the less it keeps, the more tonnes and the less grade it gives above a low cutoff.</source>
<translation>La varianza conservada es la varianza relativa de las estimaciones dividida por la de los bloques reales, según el variograma. El kriging conserva menos del 100%, y cuanto menos conserva, más toneladas y menos ley da sobre una ley de corte baja.</translation></message>
<message><location filename="../reports/model_validation.py"/><source>These are flagged: a mean that is more than 5% from nearest neighbour's, or more than 10% from the samples'; swaths that differ from nearest neighbour's by more than 15% on average; a variance kept outside 40% to 130%; more than 10% of the tonnes with no estimate; and negative grades.</source>
<translation>Se señalan: una media que difiere más de 5% de la del vecino más cercano o más de 10% de la de las muestras, franjas que difieren en promedio más de 15% de las del vecino más cercano, una varianza conservada fuera del intervalo de 40% a 130%, más de 10% de las toneladas sin estimar y las leyes negativas.</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Domain '{name}'</source>
<translation>Dominio '{name}'</translation></message>
<message><location filename="../reports/model_validation.py"/><source>All blocks</source>
<translation>Todos los bloques</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Mean grades in slices through the model</source>
<translation>Leyes medias por franjas a través del modelo</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Blocks against their samples, and against the change of support</source>
<translation>Los bloques frente a sus muestras y frente al cambio de soporte</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Blocks against their samples, and tonnes and grade above cutoffs</source>
<translation>Los bloques frente a sus muestras, y toneladas y ley sobre cada ley de corte</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Variance kept</source>
<translation>Varianza conservada</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Means by domain</source>
<translation>Medias por dominio</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Distance along {axis}</source>
<translation>Distancia según {axis}</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Share of the model</source>
<translation>Proporción del modelo</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Correlation {r}</source>
<translation>Correlación {r}</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Mean of its samples</source>
<translation>Media de sus muestras</translation></message>
<message><location filename="../reports/model_validation.py"/><source>True blocks, in theory</source>
<translation>Bloques reales, en teoría</translation></message>
<message><location filename="../reports/model_validation.py"/><source>% at or above the cutoff</source>
<translation>% que alcanza la ley de corte</translation></message>
<message><location filename="../reports/model_validation.py"/><source>Its mean grade</source>
<translation>Su ley media</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>Most samples</source>
<translation>Máximo de muestras</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>Search radii</source>
<translation>Radios de búsqueda</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>Discretisation</source>
<translation>Discretización</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>Efficiency</source>
<translation>Eficiencia</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>Efficiency is low: the holes are far apart for this variogram. Keep blocks near half their spacing, and trust totals more than blocks.</source>
<translation>La eficiencia es baja: los sondajes están muy separados para este variograma. Use bloques de cerca de la mitad de su espaciamiento, y confíe más en los totales que en cada bloque.</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>Recommended for '{name}'</source>
<translation>Recomendación para '{name}'</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>Recommended</source>
<translation>Recomendación</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>Efficiency, slope and negative weights against each setting</source>
<translation>Eficiencia, pendiente y ponderadores negativos según cada parámetro</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>How each is chosen</source>
<translation>Cómo se elige cada uno</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>The fewest samples with a slope within 0.02 of the best, and negative weights under 10%.</source>
<translation>El menor número de muestras con una pendiente a no más de 0.02 de la mejor y ponderadores negativos bajo el 10%.</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>The shortest radii with a slope within 0.02 of the best, that estimate 95% of what the longest do.</source>
<translation>Los radios más cortos con una pendiente a no más de 0.02 de la mejor y que estimen el 95% de lo que estiman los más largos.</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>The smallest block with an efficiency within 0.05 of the best. If the best is under 0.3, the one nearest to half the holes' spacing.</source>
<translation>El bloque más pequeño con una eficiencia a no más de 0.05 de la mejor. Si la mejor es menor que 0.3, el más cercano a la mitad del espaciamiento de los sondajes.</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>The fewest points with a block variance within 2% of the finest one's.</source>
<translation>El menor número de puntos con una varianza de bloque a no más de 2% de la que da la discretización más fina.</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>Block size along X</source>
<translation>Tamaño de bloque en X</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>Discretisation points along X and Y</source>
<translation>Puntos de discretización en X e Y</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>Negative weights</source>
<translation>Ponderadores negativos</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>Share estimated</source>
<translation>Proporción estimada</translation></message>
<message><location filename="../reports/neighbourhood.py"/><source>Block variance</source>
<translation>Varianza de bloque</translation></message>
<message><location filename="../reports/pits.py"/><source>At a revenue factor of {factor}</source>
<translation>Con un factor de ingresos de {factor}</translation></message>
<message><location filename="../reports/pits.py"/><source>Pit optimisation</source>
<translation>Optimización del rajo</translation></message>
<message><location filename="../reports/pits.py"/><source>No pit pays at this revenue factor.</source>
<translation>Ningún rajo es rentable con este factor de ingresos.</translation></message>
<message><location filename="../reports/pits.py"/><source>Value, not discounted</source>
<translation>Valor, sin descontar</translation></message>
<message><location filename="../reports/pits.py"/><source>Ore</source>
<translation>Mineral</translation></message>
<message><location filename="../reports/pits.py"/><source>Waste</source>
<translation>Estéril</translation></message>
<message><location filename="../reports/pits.py"/><source>Rock</source>
<translation>Roca</translation></message>
<message><location filename="../reports/pits.py"/><source>Plan and section</source>
<translation>Planta y sección</translation></message>
<message><location filename="../reports/pits.py"/><source>The ore, waste and value of each pit</source>
<translation>El mineral, el estéril y el valor de cada rajo</translation></message>
<message><location filename="../reports/pits.py"/><source>Each pit is the best one if the revenue is multiplied by its factor. All the pits are then reported at the full revenue, so that they can be compared.</source>
<translation>Cada rajo es el mejor si los ingresos se multiplican por su factor. Después, todos los rajos se informan con los ingresos completos, para poder compararlos.</translation></message>
<message><location filename="../reports/pits.py"/><source>Ore is the rock that pays for its processing. Waste is all the other rock in the pit, including any that the block layer does not hold.</source>
<translation>Mineral es la roca que paga su procesamiento. Estéril es toda la demás roca del rajo, incluida la que la capa de bloques no contiene.</translation></message>
<message><location filename="../reports/pits.py"/><source>A shell is not a mine design. It has no ramps, no least mining width and no dilution, and its value has no capital costs, taxes or discounting.</source>
<translation>Una envolvente no es un diseño de mina. No tiene rampas, ancho mínimo de explotación ni dilución, y su valor no incluye inversión, impuestos ni descuento.</translation></message>
<message><location filename="../reports/pits.py"/><source>{amount} million</source>
<translation>{amount} millones</translation></message>
<message><location filename="../reports/pits.py"/><source>millions</source>
<translation>millones</translation></message>
<message><location filename="../reports/pits.py"/><source>Chosen pit</source>
<translation>Rajo elegido</translation></message>
<message><location filename="../reports/pits.py"/><source>Revenue factor</source>
<translation>Factor de ingresos</translation></message>
<message><location filename="../reports/pits.py"/><source>Value (millions)</source>
<translation>Valor (millones)</translation></message>
<message><location filename="../reports/pits.py"/><source>The pit's floor in plan</source>
<translation>El fondo del rajo en planta</translation></message>
<message><location filename="../reports/pits.py"/><source>A section through the pit</source>
<translation>Una sección del rajo</translation></message>
<message><location filename="../reports/pits.py"/><source>Elevation of the floor</source>
<translation>Cota del fondo</translation></message>
<message><location filename="../reports/pits.py"/><source>Along the grid's X axis</source>
<translation>A lo largo del eje X de la malla</translation></message>
<message><location filename="../reports/pits.py"/><source>Along the grid's Y axis</source>
<translation>A lo largo del eje Y de la malla</translation></message>
<message><location filename="../reports/risk.py"/><source>P10 to P90</source>
<translation>P10 a P90</translation></message>
<message><location filename="../reports/risk.py"/><source>{count:,} realisations, at a cutoff of {cutoff}</source>
<translation>{count:,} realizaciones, con ley de corte de {cutoff}</translation></message>
<message><location filename="../reports/risk.py"/><source>Simulation risk</source>
<translation>Riesgo por simulación</translation></message>
<message><location filename="../reports/risk.py"/><source>Not judged</source>
<translation>Sin evaluar</translation></message>
<message><location filename="../reports/risk.py"/><source>See why below</source>
<translation>Vea el motivo más abajo</translation></message>
<message><location filename="../reports/risk.py"/><source>The intervals on this page may be too narrow, or in the wrong place, so it claims no precision. Do not quote them until what follows is mended.</source>
<translation>Los intervalos de esta página pueden ser demasiado estrechos, o estar desplazados, así que no afirma ninguna precisión. No los cite hasta corregir lo que sigue.</translation></message>
<message><location filename="../reports/risk.py"/><source>The whole model</source>
<translation>Todo el modelo</translation></message>
<message><location filename="../reports/risk.py"/><source>Tonnes, grade and metal by cutoff</source>
<translation>Toneladas, ley y metal por ley de corte</translation></message>
<message><location filename="../reports/risk.py"/><source>By {by}, at {cutoff}</source>
<translation>Por {by}, con ley de corte de {cutoff}</translation></message>
<message><location filename="../reports/risk.py"/><source>Only the first {count} are shown. The table has all.</source>
<translation>Solo se muestran los primeros {count}. La tabla los incluye todos.</translation></message>
<message><location filename="../reports/risk.py"/><source>Each group's interval and precision</source>
<translation>Intervalo y precisión de cada grupo</translation></message>
<message><location filename="../reports/risk.py"/><source>Each figure is totalled in every realisation, and then summarised. So the groups' means add up to the whole, and their intervals do not. P10 is the low figure.</source>
<translation>Cada cifra se totaliza en cada realización y luego se resume. Por eso las medias de los grupos suman el total, pero sus intervalos no. P10 es la cifra baja.</translation></message>
<message><location filename="../reports/risk.py"/><source>This is the risk of the grades alone. The domains, the density and the assays are taken as certain, so the whole risk is greater.</source>
<translation>Este es solo el riesgo de las leyes. Los dominios, la densidad y los ensayos se toman como ciertos, así que el riesgo total es mayor.</translation></message>
<message><location filename="../reports/risk.py"/><source>Each realisation selects its own blocks above the cutoff, as if their true grades were known when they are mined. No dilution or loss is included.</source>
<translation>Cada realización selecciona sus propios bloques sobre la ley de corte, como si sus leyes reales se conocieran al extraerlos. No se incluyen dilución ni pérdidas.</translation></message>
<message><location filename="../reports/risk.py"/><source>± is how near its mean a figure lies in 90% of the realisations. A group is within ±15% if its tonnes, its grade and its metal all are. That test is usually put to a quarter's or a year's production, and does not classify by itself.</source>
<translation>± indica qué tan cerca de su media queda una cifra en el 90% de las realizaciones. Un grupo está dentro de ±15% si lo están sus toneladas, su ley y su metal. Esa prueba suele aplicarse a la producción de un trimestre o de un año, y no basta por sí sola para clasificar.</translation></message>
<message><location filename="../reports/risk.py"/><source>{tonnes} t are not simulated, and are in no figure.</source>
<translation>{tonnes} t no están simuladas y no entran en ninguna cifra.</translation></message>
<message><location filename="../reports/risk.py"/><source>{title}, with P10 to P90 of {low} to {high}</source>
<translation>{title}, con P10 a P90 de {low} a {high}</translation></message>
<message><location filename="../reports/risk.py"/><source>{count} of {total}</source>
<translation>{count} de {total}</translation></message>
<message><location filename="../reports/risk.py"/><source>By {by}, within ±15% at 90% confidence. They hold {share:.0%} of the tonnes.</source>
<translation>Por {by}, dentro de ±15% con 90% de confianza. Contienen el {share:.0%} de las toneladas.</translation></message>
<message><location filename="../reports/risk.py"/><source>{title}, with P10 to P90</source>
<translation>{title}, con P10 a P90</translation></message>
<message><location filename="../reports/risk.py"/><source>± % at 90% confidence, the widest of the three, up to 60</source>
<translation>± % con 90% de confianza, el mayor de los tres, hasta 60</translation></message>
<message><location filename="../reports/scenarios.py"/><source>Scenarios compared</source>
<translation>Comparación de escenarios</translation></message>
<message><location filename="../reports/scenarios.py"/><source>Blocks compared</source>
<translation>Bloques comparados</translation></message>
<message><location filename="../reports/scenarios.py"/><source>Their real mean</source>
<translation>Su media real</translation></message>
<message><location filename="../reports/scenarios.py"/><source>Their real variance</source>
<translation>Su varianza real</translation></message>
<message><location filename="../reports/scenarios.py"/><source>high is good</source>
<translation>mayor es mejor</translation></message>
<message><location filename="../reports/scenarios.py"/><source>low is good</source>
<translation>menor es mejor</translation></message>
<message><location filename="../reports/scenarios.py"/><source>% at {cutoff}</source>
<translation>% con corte de {cutoff}</translation></message>
<message><location filename="../reports/scenarios.py"/><source>Ore as waste</source>
<translation>Mineral como estéril</translation></message>
<message><location filename="../reports/scenarios.py"/><source>Waste as ore</source>
<translation>Estéril como mineral</translation></message>
<message><location filename="../reports/scenarios.py"/><source>Rank</source>
<translation>Puesto</translation></message>
<message><location filename="../reports/scenarios.py"/><source>Scenario</source>
<translation>Escenario</translation></message>
<message><location filename="../reports/scenarios.py"/><source>VAR is the estimates' variance, and DIF their mean absolute error. EC is the highest sample less that error, weighted by each block's samples. Their ranks are in brackets, and the mean of the three gives the order (Ferreira Gárate, 2005).</source>
<translation>VAR es la varianza de las estimaciones, y DIF su error absoluto medio. EC es la muestra más alta menos ese error, ponderado por las muestras de cada bloque. Sus puestos van entre paréntesis, y la media de los tres da el orden (Ferreira Gárate, 2005).</translation></message>
<message><location filename="../reports/scenarios.py"/><source>A high VAR is no merit by itself, since noise raises it too. Look at RMSE as well.</source>
<translation>Un VAR alto no es un mérito por sí solo, pues el ruido también lo eleva. Revise además el RMSE.</translation></message>
<message><location filename="../reports/scenarios.py"/><source>Error against variance, and the best scenario against real grades</source>
<translation>El error frente a la varianza, y el mejor escenario frente a las leyes reales</translation></message>
<message><location filename="../reports/scenarios.py"/><source>Real grade</source>
<translation>Ley real</translation></message>
<message><location filename="../reports/sections_and_plans.py"/><source>Distance along the line</source>
<translation>Distancia sobre la línea</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>Simulation checks</source>
<translation>Verificaciones de la simulación</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>Those at block support</source>
<translation>Las mismas, a soporte de bloque</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>Variance</source>
<translation>Varianza</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>Histograms, kriging and calibration</source>
<translation>Histogramas, kriging y calibración</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>Variograms along the grid's axes</source>
<translation>Variogramas según los ejes de la grilla</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>Pale lines are the first ten realisations. They should lie about the line at block support, and stray from it where the samples do from the model.</source>
<translation>Las líneas claras son las primeras diez realizaciones. Deberían quedar en torno a la línea a soporte de bloque, y apartarse de ella donde las muestras se apartan del modelo.</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>Each held-out sample is predicted from the others, as a node would be. Dots under the diagonal mean that the intervals are too narrow.</source>
<translation>Cada muestra excluida se predice a partir de las demás, como se haría con un nodo. Los puntos bajo la diagonal indican que los intervalos son demasiado estrechos.</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>Within a hole spacing of a sample</source>
<translation>A menos de un espaciamiento de sondajes de una muestra</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>The best-drilled fifth of those</source>
<translation>El quinto mejor perforado de ellos</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>Mean of the blocks</source>
<translation>Media de los bloques</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>Mean of the realisations</source>
<translation>Media de las realizaciones</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>% within it, by holes held out</source>
<translation>% dentro, al excluir sondajes</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>% of held-out samples within it</source>
<translation>% de muestras excluidas dentro</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>Interval (%)</source>
<translation>Intervalo (%)</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>Samples' model</source>
<translation>Modelo de las muestras</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>At block support</source>
<translation>A soporte de bloque</translation></message>
<message><location filename="../reports/simulation_checks.py"/><source>γ of scores</source>
<translation>γ de valores gaussianos</translation></message>
<message><location filename="../reports/statement.py"/><source>Underground: {section}</source>
<translation>Subterránea: {section}</translation></message>
<message><location filename="../reports/statement.py"/><source>Prepared by {name}</source>
<translation>Preparado por {name}</translation></message>
<message><location filename="../reports/statement.py"/><source>Signature</source>
<translation>Firma</translation></message>
<message><location filename="../reports/statement.py"/><source>Date</source>
<translation>Fecha</translation></message>
<message><location filename="../reports/statement.py"/><source>Effective {date}, in an open pit and underground</source>
<translation>Con fecha efectiva {date}, en rajo y subterránea</translation></message>
<message><location filename="../reports/statement.py"/><source>Effective {date}, in underground shapes</source>
<translation>Con fecha efectiva {date}, en formas subterráneas</translation></message>
<message><location filename="../reports/statement.py"/><source>Effective {date}, in underground shapes at a cutoff of {cutoff}</source>
<translation>Con fecha efectiva {date}, en formas subterráneas con una ley de corte de {cutoff}</translation></message>
<message><location filename="../reports/statement.py"/><source>Effective {date}, in an open pit at a cutoff of {cutoff}</source>
<translation>Con fecha efectiva {date}, en un rajo con una ley de corte de {cutoff}</translation></message>
<message><location filename="../reports/statement.py"/><source>Effective {date}, at a cutoff of {cutoff}</source>
<translation>Vigente al {date}, con ley de corte de {cutoff}</translation></message>
<message><location filename="../reports/statement.py"/><source>Open pit: {section}</source>
<translation>Rajo: {section}</translation></message>
<message><location filename="../reports/statement.py"/><source>At other cutoffs</source>
<translation>Con otras leyes de corte</translation></message>
<message><location filename="../reports/statement.py"/><source>At or above the cutoff</source>
<translation>Con ley igual o superior a la de corte</translation></message>
<message><location filename="../reports/statement.py"/><source>Measured and indicated</source>
<translation>Medido e indicado</translation></message>
<message><location filename="../reports/statement.py"/><source>{caption}, at an assumed {density}</source>
<translation>{caption}, con una densidad supuesta de {density}</translation></message>
<message><location filename="../reports/statement.py"/><source>{name}, {metal} contained</source>
<translation>{name}, {metal} de metal contenido</translation></message>
<message><location filename="../reports/statement.py"/><source>{caption}, in the {tonnes} that have an estimate</source>
<translation>{caption}, en las {tonnes} que tienen estimación</translation></message>
<message><location filename="../reports/statement.py"/><source>{caption}. Only {tonnes} have an estimate, of {grade}, and the rest counts as 0.</source>
<translation>{caption}. Solo {tonnes} tienen estimación, de {grade}, y el resto cuenta como 0.</translation></message>
<message><location filename="../reports/statement.py"/><source>Tonnes above the cutoff ({unit})</source>
<translation>Toneladas sobre la ley de corte ({unit})</translation></message>
<message><location filename="../reports/statement.py"/><source>Short tons above the cutoff ({unit})</source>
<translation>Toneladas cortas sobre la ley de corte ({unit})</translation></message>
<message><location filename="../reports/statement.py"/><source>Cutoff ({unit})</source>
<translation>Ley de corte ({unit})</translation></message>
<message><location filename="../reports/statement.py"/><source>Their mean grade ({unit})</source>
<translation>Su ley media ({unit})</translation></message>
<message><location filename="../reports/statement.py"/><source>Tonnes and mean grade of the total against the cutoff</source>
<translation>Toneladas y ley media del total según la ley de corte</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>{least} to {most}</source>
<translation>{least} a {most}</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>{value} (of a grade that is not recorded)</source>
<translation>{value} (de una ley que no quedó registrada)</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>The blocks no longer hold the rock that they held when the pit was made, as happens after a filter. Only these blocks are reported, and there is no strip ratio.</source>
<translation>Los bloques ya no contienen la roca que tenían cuando se hizo el rajo, como ocurre tras un filtro. Solo se informan estos bloques, y no hay razón estéril/mineral.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>The blocks no longer hold the rock that they held when the underground shapes were made, as happens after a filter. Only these blocks are reported. The shapes may hold more waste, and so have a lower grade.</source>
<translation>Los bloques ya no contienen la roca que tenían cuando se hicieron las formas subterráneas, como ocurre tras un filtro. Solo se informan estos bloques. Las formas pueden contener más estéril, y tener por eso una ley menor.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>The rows do not say how much rock the underground shapes hold. Only these blocks are reported. The shapes may hold more waste, and so have a lower grade.</source>
<translation>Las filas no dicen cuánta roca contienen las formas subterráneas. Solo se informan estos bloques. Las formas pueden contener más estéril, y tener por eso una ley menor.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>That is the break-even cutoff: the net smelter return (NSR) of a block pays for its processing.</source>
<translation>Esa es la ley de corte de equilibrio: el retorno neto de fundición (NSR) de un bloque paga su proceso.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>{tonnes} in the pit have such an NSR, but may not pay in 'Block values'. They count as waste. To report them, give a cutoff.</source>
<translation>{tonnes} del rajo tienen ese NSR, pero no pueden pagar en 'Valorizar bloques'. Cuentan como estéril. Para informarlas, dé una ley de corte.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>The pit was optimised at a revenue factor of {factor}, with the slopes in the appendix.</source>
<translation>El rajo se optimizó con un factor de ingresos de {factor}, con los taludes del apéndice.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>The pit was optimised at a revenue factor of {factor}, with slopes of {slope}°.</source>
<translation>El rajo se optimizó con un factor de ingresos de {factor}, con taludes de {slope}°.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>Underground, all the rock in the mineable shapes counts, even if it is under the cutoff. A grade with no estimate counts as 0 there.</source>
<translation>En la mina subterránea cuenta toda la roca de las formas explotables, aunque esté bajo la ley de corte. Allí una ley sin estimación cuenta como 0.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>The shapes take {tonnes} of rock that has no estimate, or is not in the layer. It counts at a grade of 0, and is shared among the rows in proportion to their tonnes.</source>
<translation>Las formas incluyen {tonnes} de roca que no tiene estimación o no está en la capa. Cuenta con ley 0, y se reparte entre las filas en proporción a sus toneladas.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>In the shapes, the rock that is not in the layer weighs {density} t/m³.</source>
<translation>En las formas, la roca que no está en la capa pesa {density} t/m³.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>No rock is both in the open pit and underground.</source>
<translation>Ninguna roca está a la vez en el rajo y en la mina subterránea.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>Each shape is {length} by {height}, and at least {width} wide, with {dilution} of dilution from each wall.</source>
<translation>Cada forma mide {length} por {height}, y al menos {width} de ancho, con {dilution} de dilución de cada caja.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>The crown pillar is {thickness}.</source>
<translation>El pilar corona es de {thickness}.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>No crown pillar is left.</source>
<translation>No se deja pilar corona.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>The prices and recoveries behind '{field}' are not recorded.</source>
<translation>Los precios y las recuperaciones en que se basa '{field}' no quedaron registrados.</translation></message>
<message><location filename="../reports/statement_mining.py"/><source>At these prices the pit's cutoff is {grade} {unit} {metal}.</source>
<translation>Con estos precios, la ley de corte del rajo es {grade} {unit} {metal}.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Unclassified inventory</source>
<translation>Inventario sin clasificar</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Limits not known: not a mineral resource</source>
<translation>Límites desconocidos: no es un recurso mineral</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>No pit or mineable shapes: not a mineral resource</source>
<translation>Sin rajo ni formas explotables: no es un recurso mineral</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Mineral resource statement</source>
<translation>Declaración de recursos minerales</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Neither the rows nor the history show a domain, a solid or a pit that limits these blocks.</source>
<translation>Ni las filas ni el historial muestran un dominio, un sólido o un rajo que limite estos bloques.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>A mineral resource needs reasonable prospects of economic extraction, and a cutoff alone does not show them. For an open pit, run 'Block values' and 'Optimise a pit'. For an underground mine, run 'Mineable shapes'. If such a limit has been applied already, name it in 'What limits the blocks'.</source>
<translation>Un recurso mineral necesita perspectivas razonables de extracción económica, y una ley de corte por sí sola no las demuestra. Para un rajo, ejecute 'Valorizar bloques' y 'Optimizar un rajo'. Para una mina subterránea, ejecute 'Formas explotables'. Si ya se aplicó un límite así, nómbrelo en 'Qué limita los bloques'.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Some of the layer's history is lost, as happens in QGIS's own tools. The parameters and warnings of the steps before that are not on this page.</source>
<translation>Se perdió parte del historial de la capa, como ocurre con las herramientas propias de QGIS. Los parámetros y las advertencias de los pasos anteriores no están en esta página.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>No domain limits this estimate, so its figures may be far too low as well as far too high. Ore and waste are mixed in the blocks, which can put a narrow body under the cutoff, or spread it into barren rock. The distance from the holes sets where the tonnage ends.</source>
<translation>Ningún dominio limita esta estimación, por lo que sus cifras pueden ser demasiado bajas o demasiado altas. El mineral y el estéril se mezclan en los bloques, lo que puede dejar un cuerpo angosto bajo la ley de corte, o extenderlo a roca estéril. La distancia a los sondajes fija dónde termina el tonelaje.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>No domain limits this estimate. Ore and waste are mixed in the blocks, which can put a narrow body under the cutoff, or spread it into barren rock.</source>
<translation>Ningún dominio limita esta estimación. El mineral y el estéril se mezclan en los bloques, lo que puede dejar un cuerpo angosto bajo la ley de corte, o extenderlo a roca estéril.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Classes are left out, so this is not a mineral resource.</source>
<translation>Se omiten las categorías, así que esto no es un recurso mineral.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>The blocks have no classes. This is an inventory, and not a mineral resource under JORC or NI 43-101.</source>
<translation>Los bloques no tienen categorías. Esto es un inventario, y no un recurso mineral según JORC o NI 43-101.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>No classified block in the total is at or above the cutoff.</source>
<translation>Ningún bloque clasificado del total alcanza la ley de corte.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>The density of {density} is assumed, not measured. The tonnes and the metal are in proportion to it.</source>
<translation>La densidad de {density} es supuesta, no medida. Las toneladas y el metal son proporcionales a ella.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>The blocks have no classes.</source>
<translation>Los bloques no tienen categorías.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Inferred resources are not added to the others.</source>
<translation>Los recursos inferidos no se suman a los demás.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>* {tonnes} at or above the cutoff have no estimate of {name}. They are in the tonnes, and not in its grade or metal.</source>
<translation>* {tonnes} que alcanzan la ley de corte no tienen estimación de {name}. Se incluyen en las toneladas, pero no en su ley ni en su metal.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Figures are rounded to {digits} significant figures, so totals may not add up.</source>
<translation>Los valores se redondean a {digits} cifras significativas, por lo que los totales pueden no cuadrar.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Mineral resources are not reserves, and have no demonstrated economic viability.</source>
<translation>Los recursos minerales no son reservas y no tienen viabilidad económica demostrada.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Warnings were raised in making these figures. This report lists them.</source>
<translation>Hubo advertencias al obtener estas cifras. Este informe las enumera.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>In the open pit the cutoff is 0, so barren rock counts with the ore.</source>
<translation>En el rajo la ley de corte es 0, así que la roca estéril cuenta junto con el mineral.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>The cutoff is 0, so barren rock counts with the ore.</source>
<translation>La ley de corte es 0, así que la roca estéril cuenta junto con el mineral.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>A block in the pit counts when it is at or above {cutoff}.</source>
<translation>Un bloque del rajo cuenta cuando iguala o supera {cutoff}.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>A block counts when it is at or above {cutoff}.</source>
<translation>Un bloque cuenta cuando su ley es igual o superior a {cutoff}.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Grades ({fields}) are weighted by mass. Metal is contained, not recovered. A short ton (st) is 2,000 lb, 't' is a metric tonne, and ounces are troy.</source>
<translation>Las leyes ({fields}) se ponderan por la masa. El metal es contenido, no recuperado. Una tonelada corta (st) son 2000 lb, 't' es una tonelada métrica, y las onzas son troy.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Grades ({fields}) are weighted by tonnes. Metal is contained, not recovered. Tonnes are metric, and ounces are troy.</source>
<translation>Las leyes ({fields}) se ponderan por tonelaje. El metal es contenido, no recuperado. Las toneladas son métricas y las onzas son troy.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>The author states that the blocks are limited by: {what}</source>
<translation>El autor declara que los bloques están limitados por: {what}</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Apart from the waste in the shapes: {limits}</source>
<translation>Aparte del estéril de las formas: {limits}</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>{count:,} blocks are above the ground through the collars, and do not count.</source>
<translation>{count:,} bloques están sobre el terreno que pasa por los collares, y no cuentan.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Holes with no assays that cross the estimated blocks: {count:,} ({names}). They were left out. If they are barren, the metal is overstated.</source>
<translation>Sondajes sin ensayes que cruzan los bloques estimados: {count:,} ({names}). Se excluyeron. Si son estériles, el metal está sobrestimado.</translation></message>
<message><location filename="../reports/statement_notes.py"/><source>Classes are from the field {classes}.</source>
<translation>Las categorías provienen del campo {classes}.</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Waste and strip ratio</source>
<translation>Estéril y razón estéril/mineral</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Rock outside the total</source>
<translation>Roca fuera del total</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>All rock</source>
<translation>Toda la roca</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>t/t</source>
<translation>t/t</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Break-even</source>
<translation>De equilibrio</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Unclassified</source>
<translation>Sin clasificar</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Under the cutoff</source>
<translation>Bajo la ley de corte</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>No estimate</source>
<translation>Sin estimar</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Measured + Indicated</source>
<translation>Medido + Indicado</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Inferred or unclassified</source>
<translation>Inferido o sin clasificar</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Not in the blocks</source>
<translation>Fuera de los bloques</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>This is only the rock in the blocks. With no pit, there is no strip ratio.</source>
<translation>Esta es solo la roca de los bloques. Sin un rajo, no hay razón estéril/mineral.</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>This is only the rock in the blocks. They do not show how much more the pit holds, so there is no strip ratio.</source>
<translation>Esta es solo la roca de los bloques. No muestran cuánta más contiene el rajo, así que no hay razón estéril/mineral.</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>The strip ratio is all the other rock in the pit, over the total.</source>
<translation>La razón estéril/mineral es toda la demás roca del rajo, dividida por el total.</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>The strip ratio is all the other rock in the pit, over the total. The rock that is not in the blocks weighs {density} t/m³.</source>
<translation>La razón estéril/mineral es toda la demás roca del rajo, dividida por el total. La roca que no está en los bloques pesa {density} t/m³.</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Sensitivity of the open pit to price</source>
<translation>Sensibilidad del rajo al precio</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>As stated</source>
<translation>El declarado</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Optimised at factor {factor}</source>
<translation>Optimizado con el factor {factor}</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Base</source>
<translation>Base</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Prices</source>
<translation>Precios</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Each row has the rock whose NSR pays for its processing, after the whole NSR is changed by that share. Costs stay the same. These are not other resource statements.</source>
<translation>Cada fila tiene la roca cuyo NSR paga su proceso, después de cambiar todo el NSR en esa proporción. Los costos no cambian. Estas no son otras declaraciones de recursos.</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>So the base is at the break-even cutoff, and not at the stated one.</source>
<translation>Por eso la base está a la ley de corte de equilibrio, y no a la declarada.</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Only measured and indicated rock is in this table.</source>
<translation>En esta tabla solo está la roca medida e indicada.</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>The NSR that is shown is at the base prices.</source>
<translation>El NSR que se muestra es el de los precios base.</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>The pit is the same at every price. Only the cutoff changes.</source>
<translation>El rajo es el mismo con todos los precios. Solo cambia la ley de corte.</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>Each price has the nested pit whose revenue factor is nearest to it. A pit that several factors share is named by the lowest.</source>
<translation>Cada precio tiene el rajo anidado cuyo factor de ingresos es el más cercano. Un rajo que comparten varios factores se nombra por el menor.</translation></message>
<message><location filename="../reports/statement_pit_tables.py"/><source>A larger pit may take rock that is stated as underground.</source>
<translation>Un rajo mayor puede tomar roca que se declara como subterránea.</translation></message>
<message><location filename="../reports/statement_tables.py"/><source>Open pit</source>
<translation>Rajo</translation></message>
<message><location filename="../reports/statement_tables.py"/><source>Underground</source>
<translation>Subterránea</translation></message>
<message><location filename="../reports/statement_tables.py"/><source>Both</source>
<translation>Ambas</translation></message>
<message><location filename="../reports/statement_tables.py"/><source>Mining</source>
<translation>Explotación</translation></message>
<message><location filename="../reports/statement_tables.py"/><source>These are points of the curve, and not other statements.</source>
<translation>Son puntos de la curva, y no otras declaraciones.</translation></message>
<message><location filename="../reports/statement_tables.py"/><source>Other rock in the blocks</source>
<translation>Otra roca en los bloques</translation></message>
<message><location filename="../reports/statement_tables.py"/><source>No domain</source>
<translation>Sin dominio</translation></message>
<message><location filename="../reports/statement_tables.py"/><source>Unclassified, not in the total</source>
<translation>Sin clasificar, fuera del total</translation></message>
<message><location filename="../reports/statement_tables.py"/><source>toe, m</source>
<translation>pata, m</translation></message>
<message><location filename="../reports/statement_tables.py"/><source>toe, ft</source>
<translation>pata, ft</translation></message>
<message><location filename="../reports/statistics.py"/><source>{count:,} samples, {weighting}</source>
<translation>{count:,} muestras, {weighting}</translation></message>
<message><location filename="../reports/statistics.py"/><source>The distribution of {name}</source>
<translation>Distribución de {name}</translation></message>
<message><location filename="../reports/statistics.py"/><source>The last class of a histogram also holds all that is beyond it. Boxes span P25 to P75, and whiskers P10 to P90, with the mean as a dot. Windows are cubes of {size:g}, with at least 8 samples.</source>
<translation>La última clase de un histograma incluye también todo lo que la supera. Las cajas van de P25 a P75 y los bigotes de P10 a P90, con la media como un punto. Las ventanas son cubos de {size:g} de lado, con al menos 8 muestras.</translation></message>
<message><location filename="../reports/statistics.py"/><source>Only the {count} largest domains are drawn.</source>
<translation>Solo se grafican los {count} dominios más grandes.</translation></message>
<message><location filename="../reports/statistics.py"/><source>Between grades</source>
<translation>Entre leyes</translation></message>
<message><location filename="../reports/statistics.py"/><source>Each grade against each other</source>
<translation>Cada ley frente a las demás</translation></message>
<message><location filename="../reports/statistics.py"/><source>Std. dev.</source>
<translation>Desv. est.</translation></message>
<message><location filename="../reports/statistics.py"/><source>Least</source>
<translation>Mínimo</translation></message>
<message><location filename="../reports/statistics.py"/><source>P25</source>
<translation>P25</translation></message>
<message><location filename="../reports/statistics.py"/><source>Median</source>
<translation>Mediana</translation></message>
<message><location filename="../reports/statistics.py"/><source>P75</source>
<translation>P75</translation></message>
<message><location filename="../reports/statistics.py"/><source>P99</source>
<translation>P99</translation></message>
<message><location filename="../reports/statistics.py"/><source>Of ranks</source>
<translation>De rangos</translation></message>
<message><location filename="../reports/statistics.py"/><source>% of the weight</source>
<translation>% del peso</translation></message>
<message><location filename="../reports/statistics.py"/><source>Mean in a window</source>
<translation>Media en una ventana</translation></message>
<message><location filename="../reports/statistics.py"/><source>Its standard deviation</source>
<translation>Su desviación estándar</translation></message>
<message><location filename="../reports/statistics.py"/><source>All samples</source>
<translation>Todas las muestras</translation></message>
<message><location filename="../reports/stopes.py"/><source>There is no shape. Check the cutoff, the size of the shapes, the crown pillar and the fewest shapes in a group.</source>
<translation>No hay ninguna forma. Revise la ley de corte, el tamaño de las formas, el pilar corona y el mínimo de formas en un grupo.</translation></message>
<message><location filename="../reports/stopes.py"/><source>{share:.0%} of the metal is in rows that fill only part of a block. Its place in the block is not known, so it is spread through the block, and the shapes are wider and poorer than they could be. Sub-block the model to the least mining width or less.</source>
<translation>El {share:.0%} del metal está en filas que llenan solo parte de un bloque. No se conoce su lugar en el bloque, así que se reparte en todo él, y las formas son más anchas y más pobres de lo que podrían ser. Cree sub-bloques del ancho mínimo de explotación o menores.</translation></message>
<message><location filename="../reports/stopes.py"/><source>{share:.0%} of the ore lies at another strike or dip than the main body, and the shapes have only one. They may dilute it or miss it. Select the blocks of each body, and make its shapes in a run of its own.</source>
<translation>El {share:.0%} del mineral tiene otro rumbo o manteo que el cuerpo principal, y las formas tienen solo uno. Pueden diluirlo u omitirlo. Seleccione los bloques de cada cuerpo y genere sus formas en una ejecución aparte.</translation></message>
<message><location filename="../reports/stopes.py"/><source>{field}, at a cutoff of {cutoff}</source>
<translation>{field}, con una ley de corte de {cutoff}</translation></message>
<message><location filename="../reports/stopes.py"/><source>Tonnes, with all the waste</source>
<translation>Toneladas, con todo el estéril</translation></message>
<message><location filename="../reports/stopes.py"/><source>Shapes</source>
<translation>Formas</translation></message>
<message><location filename="../reports/stopes.py"/><source>Where the shapes are</source>
<translation>Dónde están las formas</translation></message>
<message><location filename="../reports/stopes.py"/><source>The shapes seen face on, and a cross section through them</source>
<translation>Las formas vistas de frente, y una sección transversal a través de ellas</translation></message>
<message><location filename="../reports/stopes.py"/><source>From blocks to shapes</source>
<translation>De los bloques a las formas</translation></message>
<message><location filename="../reports/stopes.py"/><source>Rules of the shapes</source>
<translation>Reglas de las formas</translation></message>
<message><location filename="../reports/stopes.py"/><source>Rock that has no estimate, or that the block layer does not hold, is waste with a grade of 0.</source>
<translation>La roca sin estimación, o que la capa de bloques no contiene, es estéril con ley 0.</translation></message>
<message><location filename="../reports/stopes.py"/><source>The shapes are not a mine design. They have no access, no pillars along the strike or between levels, and no ore loss.</source>
<translation>Las formas no son un diseño minero. No tienen accesos, ni pilares según el rumbo o entre niveles, ni pérdida de mineral.</translation></message>
<message><location filename="../reports/stopes.py"/><source>Blocks at or above the cutoff</source>
<translation>Bloques con ley igual o mayor que la de corte</translation></message>
<message><location filename="../reports/stopes.py"/><source>Less those outside the shapes</source>
<translation>Menos los que quedan fuera de las formas</translation></message>
<message><location filename="../reports/stopes.py"/><source>Plus poorer blocks in the shapes</source>
<translation>Más los bloques más pobres en las formas</translation></message>
<message><location filename="../reports/stopes.py"/><source>Plus rock that the layer does not hold</source>
<translation>Más la roca que la capa no contiene</translation></message>
<message><location filename="../reports/stopes.py"/><source>In the shapes</source>
<translation>En las formas</translation></message>
<message><location filename="../reports/stopes.py"/><source>{dip}, towards {azimuth:.0f}°</source>
<translation>{dip}, hacia {azimuth:.0f}°</translation></message>
<message><location filename="../reports/stopes.py"/><source>Isolated shapes dropped</source>
<translation>Formas aisladas descartadas</translation></message>
<message><location filename="../reports/stopes.py"/><source>Across the strike</source>
<translation>Perpendicular al rumbo</translation></message>
<message><location filename="../reports/stopes.py"/><source>Along the strike, towards {azimuth:.0f}°</source>
<translation>Según el rumbo, hacia {azimuth:.0f}°</translation></message>
<message><location filename="../reports/stopes.py"/><source>Plan</source>
<translation>Planta</translation></message>
<message><location filename="../reports/stopes.py"/><source>Long section</source>
<translation>Sección longitudinal</translation></message>
<message><location filename="../reports/stopes.py"/><source>Cross section, at the line</source>
<translation>Sección transversal, en la línea</translation></message>
<message><location filename="../reports/technical/data_sections.py"/><source>Problems in the drillholes</source>
<translation>Problemas en los sondajes</translation></message>
<message><location filename="../reports/technical/data_sections.py"/><source>Volume in the blocks</source>
<translation>Volumen en los bloques</translation></message>
<message><location filename="../reports/technical/data_sections.py"/><source>Volume of the solid</source>
<translation>Volumen del sólido</translation></message>
<message><location filename="../reports/technical/data_sections.py"/><source>Volumes of the domains</source>
<translation>Volúmenes de los dominios</translation></message>
<message><location filename="../reports/technical/data_sections.py"/><source>Core</source>
<translation>Testigo</translation></message>
<message><location filename="../reports/technical/data_sections.py"/><source>Grade times length</source>
<translation>Ley por longitud</translation></message>
<message><location filename="../reports/technical/data_sections.py"/><source>From assays to composites</source>
<translation>De los ensayos a los compósitos</translation></message>
<message><location filename="../reports/technical/data_sections.py"/><source>Statistics of the composites</source>
<translation>Estadísticas de los compósitos</translation></message>
<message><location filename="../reports/technical/data_sections.py"/><source>A suggested cap is only advice. What is applied is the cap.</source>
<translation>Una ley tope sugerida es solo un consejo. Lo que se aplica es la ley tope.</translation></message>
<message><location filename="../reports/technical/document.py"/><source>Table {number}. {title}</source>
<translation>Tabla {number}. {title}</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>Source</source>
<translation>Origen</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>Structure</source>
<translation>Estructura</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>Variogram models</source>
<translation>Modelos de variograma</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>Each sill is that structure's own part. Angles are GSLIB's, and ranges are practical.</source>
<translation>Cada meseta es el aporte de esa estructura. Los ángulos son los de GSLIB, y los alcances son prácticos.</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>Its reach</source>
<translation>Su alcance</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>Estimators and search radii</source>
<translation>Estimadores y radios de búsqueda</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>at least</source>
<translation>mínimo</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>at most</source>
<translation>máximo</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>From a hole</source>
<translation>Por sondaje</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>Octants</source>
<translation>Octantes</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>In an octant</source>
<translation>Por octante</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>Pass</source>
<translation>Pasada</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>Search passes</source>
<translation>Pasadas de búsqueda</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>Any distance</source>
<translation>Cualquier distancia</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>A block takes the first pass whose rules it meets. A dash is no limit.</source>
<translation>Un bloque toma la primera pasada cuyas reglas cumple. Un guion indica que no hay límite.</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>The number serves only where the field has no value.</source>
<translation>El número se usa solo donde el campo no tiene valor.</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>Mean density</source>
<translation>Densidad media</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>All the rock in the model</source>
<translation>Toda la roca del modelo</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>The blocks that were validated have no classes.</source>
<translation>Los bloques validados no tienen categorías.</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>A block takes the highest class for which it meets every rule.</source>
<translation>Un bloque toma la categoría más alta cuyas reglas cumple por completo.</translation></message>
<message><location filename="../reports/technical/estimate_sections.py"/><source>Drill spacing is the mean distance from its centre to the three nearest holes.</source>
<translation>El espaciamiento de sondajes es la distancia media de su centro a los tres sondajes más cercanos.</translation></message>
<message><location filename="../reports/technical/report.py"/><source>No statement is up to date</source>
<translation>Ninguna declaración está al día</translation></message>
<message><location filename="../reports/technical/report.py"/><source>Made by OreKrige {version} on {date}, from the study '{name}'.</source>
<translation>Hecho por OreKrige {version} el {date}, a partir del estudio '{name}'.</translation></message>
<message><location filename="../reports/technical/report.py"/><source>These warnings bear on the figures above:</source>
<translation>Estas advertencias afectan a las cifras de arriba:</translation></message>
<message><location filename="../reports/technical/report.py"/><source>This report follows the order of item 14 of NI 43-101. It states what was computed. It does not judge the sampling, the geology or the assumptions, which is for the person who signs it.</source>
<translation>Este informe sigue el orden del ítem 14 de NI 43-101. Indica lo que se calculó. No juzga el muestreo, la geología ni los supuestos, lo que corresponde a quien lo firma.</translation></message>
<message><location filename="../reports/technical/report.py"/><source>Stages that were not run: {names}.</source>
<translation>Etapas que no se ejecutaron: {names}.</translation></message>
<message><location filename="../reports/technical/report.py"/><source>Stages that failed or are out of date: {names}.</source>
<translation>Etapas que fallaron o están desactualizadas: {names}.</translation></message>
<message><location filename="../reports/technical/report.py"/><source>See also the warnings on the first page.</source>
<translation>Vea también las advertencias de la primera página.</translation></message>
<message><location filename="../reports/technical/report.py"/><source>File</source>
<translation>Archivo</translation></message>
<message><location filename="../reports/technical/report.py"/><source>Checksum</source>
<translation>Suma de verificación</translation></message>
<message><location filename="../reports/technical/report.py"/><source>Appendix: the steps</source>
<translation>Anexo: los pasos</translation></message>
<message><location filename="../reports/technical/report.py"/><source>A setting that is not listed has its default.</source>
<translation>Un parámetro que no aparece tiene su valor predeterminado.</translation></message>
<message><location filename="../reports/technical/report.py"/><source>Step</source>
<translation>Paso</translation></message>
<message><location filename="../reports/technical/report.py"/><source>Parameter</source>
<translation>Parámetro</translation></message>
<message><location filename="../reports/technical/report.py"/><source>Number</source>
<translation>Número</translation></message>
<message><location filename="../reports/technical/report.py"/><source>Text</source>
<translation>Texto</translation></message>
<message><location filename="../reports/technical/report.py"/><source>Settings</source>
<translation>Parámetros</translation></message>
<message><location filename="../reports/technical/resource_sections.py"/><source>Priced per</source>
<translation>Precio por</translation></message>
<message><location filename="../reports/technical/resource_sections.py"/><source>Recovery</source>
<translation>Recuperación</translation></message>
<message><location filename="../reports/technical/resource_sections.py"/><source>Payable</source>
<translation>Pagable</translation></message>
<message><location filename="../reports/technical/resource_sections.py"/><source>Prices and recoveries</source>
<translation>Precios y recuperaciones</translation></message>
<message><location filename="../reports/technical/resource_sections.py"/><source>Mining cost</source>
<translation>Costo de mina</translation></message>
<message><location filename="../reports/technical/resource_sections.py"/><source>Processing cost</source>
<translation>Costo de proceso</translation></message>
<message><location filename="../reports/technical/resource_sections.py"/><source>Costs</source>
<translation>Costos</translation></message>
<message><location filename="../reports/technical/resource_sections.py"/><source>Statement, not rounded</source>
<translation>Declaración, sin redondear</translation></message>
<message><location filename="../reports/technical/resource_sections.py"/><source>Totals, not rounded</source>
<translation>Totales, sin redondear</translation></message>
<message><location filename="../reports/technical/resource_sections.py"/><source>{grade}: {realisations}. The simulation covers all the blocks, of any class, inside or outside the pit and the shapes, at its own cutoff. Its figures are therefore not those of the statement.</source>
<translation>{grade}: {realisations}. La simulación abarca todos los bloques, de cualquier categoría, dentro o fuera del rajo y de los caserones, con su propia ley de corte. Por eso sus cifras no son las de la declaración.</translation></message>
<message><location filename="../reports/technical/resource_sections.py"/><source>Risk, not rounded</source>
<translation>Riesgo, sin redondear</translation></message>
<message><location filename="../reports/technical/resource_sections.py"/><source>Change, not rounded</source>
<translation>Cambio, sin redondear</translation></message>
<message><location filename="../reports/technical/sections.py"/><source>Data</source>
<translation>Datos</translation></message>
<message><location filename="../reports/technical/sections.py"/><source>Sensitivity</source>
<translation>Sensibilidad</translation></message>
<message><location filename="../reports/technical/sections.py"/><source>Other steps</source>
<translation>Otros pasos</translation></message>
<message><location filename="../reports/technical/sections.py"/><source>Blocks and searches</source>
<translation>Bloques y búsquedas</translation></message>
<message><location filename="../reports/technical/sections.py"/><source>Economics</source>
<translation>Supuestos económicos</translation></message>
<message><location filename="../reports/technical/sections.py"/><source>{step}: No values were given, so this step was not run.</source>
<translation>{step}: No se indicaron valores, por lo que este paso no se ejecutó.</translation></message>
<message><location filename="../reports/technical/sections.py"/><source>{step}: Its tables cannot be read since they were edited.</source>
<translation>{step}: Sus tablas no se pueden leer desde que se editaron.</translation></message>
<message><location filename="../reports/technical/sections.py"/><source>The study has no step that makes domains.</source>
<translation>El estudio no tiene un paso que genere dominios.</translation></message>
<message><location filename="../reports/technical/sections.py"/><source>The study is not compared with an earlier version.</source>
<translation>El estudio no se compara con una versión anterior.</translation></message>
<message><location filename="../reports/technical/sections.py"/><source>The study has no step for this.</source>
<translation>El estudio no tiene un paso para esto.</translation></message>
<message><location filename="../reports/variogram_fits.py"/><source>Variogram fit</source>
<translation>Ajuste del variograma</translation></message>
<message><location filename="../reports/variogram_fits.py"/><source>The fit to the normal scores, from which that model is derived</source>
<translation>El ajuste a los valores gaussianos, del que se deduce ese modelo</translation></message>
<message><location filename="../reports/variogram_fits.py"/><source>Lines are the model, and the dashed one is the variance. A dot's area follows its pairs, and one with under 30 is hollow.</source>
<translation>Las líneas son el modelo, y la discontinua es la varianza. El área de cada punto refleja su número de pares, y los de menos de 30 van sin relleno.</translation></message>
<message><location filename="../reports/variogram_fits.py"/><source>A fitted model is the one under which the samples are most likely. It is not drawn through the dots, so they are a check on it. It heeds the short lags most, as kriging does.</source>
<translation>Un modelo ajustado es aquel con el que las muestras son más verosímiles. No se traza por los puntos, de modo que estos sirven para comprobarlo. Atiende sobre todo a los pasos cortos, igual que el kriging.</translation></message>
<message><location filename="../reports/variogram_fits.py"/><source>An axis's pairs are within 25° of it once the anisotropy is taken out, so their distances are those along the axis. Angles are GSLIB's, and ranges are practical.</source>
<translation>Los pares de un eje están a no más de 25° de él una vez corregida la anisotropía, por lo que sus distancias son las medidas a lo largo del eje. Los ángulos son los de GSLIB, y los alcances son prácticos.</translation></message>
<message><location filename="../reports/variogram_fits.py"/><source>How it was fitted</source>
<translation>Cómo se ajustó</translation></message>
<message><location filename="../reports/variogram_fits.py"/><source>γ, from the correlogram</source>
<translation>γ, según el correlograma</translation></message>
<message><location filename="../reports/variogram_fits.py"/><source>The model over the experimental variograms</source>
<translation>El modelo sobre los variogramas experimentales</translation></message>
<message><location filename="../engine/blocks/discretisation.py"/><source>A block needs at least 1 node each way and at most {limit:,} in all, not {nodes}.</source>
<translation>Un bloque requiere al menos 1 nodo por dirección y como máximo {limit:,} en total, no {nodes}.</translation></message>
<message><location filename="../engine/blocks/grid.py"/><source>Give one size and azimuth for all blocks, or one each.</source>
<translation>Indique un tamaño y un azimut para todos los bloques, o uno para cada bloque.</translation></message>
<message><location filename="../engine/blocks/grid.py"/><source>Every block needs three sizes greater than 0, and an azimuth.</source>
<translation>Cada bloque requiere tres dimensiones mayores que 0 y un azimut.</translation></message>
<message><location filename="../engine/blocks/grid.py"/><source>The grid's origin and azimuth must be finite numbers.</source>
<translation>El origen y el azimut de la grilla deben ser números finitos.</translation></message>
<message><location filename="../engine/blocks/grid.py"/><source>Block counts must be whole numbers, 1 or more.</source>
<translation>Las cantidades de bloques deben ser números enteros, de 1 o más.</translation></message>
<message><location filename="../engine/blocks/grid.py"/><source>A grid of {count[0]:,} x {count[1]:,} x {count[2]:,} is {total:,} blocks, and the limit is {limit:,}. Check the block sizes and counts.</source>
<translation>Una grilla de {count[0]:,} x {count[1]:,} x {count[2]:,} tiene {total:,} bloques, y el límite es {limit:,}. Revise los tamaños y las cantidades de bloques.</translation></message>
<message><location filename="../engine/blocks/grid.py"/><source>Block sizes must be greater than 0, not {size}.</source>
<translation>Los tamaños de bloque deben ser mayores que 0, no {size}.</translation></message>
<message><location filename="../engine/blocks/grid_axes.py"/><source>The blocks do not lie within parents of {step:g} along {axis}.</source>
<translation>Los bloques no quedan dentro de bloques padre de {step:g} en {axis}.</translation></message>
<message><location filename="../engine/blocks/grid_axes.py"/><source>The centres are not {step:.6g} apart along the grid's {axis}. If the model is sub-blocked, export each block's size too. If it is rotated, give its azimuth.</source>
<translation>Los centros no distan {step:.6g} entre sí en el eje {axis} de la grilla. Si el modelo tiene sub-bloques, exporte también el tamaño de cada bloque. Si está rotado, indique su azimut.</translation></message>
<message><location filename="../engine/blocks/grid_axes.py"/><source>There is one level along {axis}, so give the block size.</source>
<translation>Hay un solo nivel en {axis}, así que indique el tamaño de bloque.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>The coordinates seem to be in single precision, to {step:g}.</source>
<translation>Las coordenadas parecen estar en precisión simple, a {step:g}.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>Every block needs a centre, and three sizes greater than 0.</source>
<translation>Cada bloque requiere un centro y tres dimensiones mayores que 0.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>The model is sub-blocked, and has no sizes along {axes}. Export them too, or give the size.</source>
<translation>El modelo tiene sub-bloques y no tiene tamaños en {axes}. Expórtelos también, o indique el tamaño.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>Its sizes along {axes} are taken from the spacing.</source>
<translation>Sus tamaños en {axes} se toman del espaciamiento.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>Rounded centres were put on the grid, and moved by at most {moved:.2g}.</source>
<translation>Los centros redondeados se ajustaron a la grilla, y se movieron como máximo {moved:.2g}.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>{count:,} blocks, {split:,} of them sub-blocks, on a grid of {size} from the corner {corner}, at azimuth {azimuth:.10g}.</source>
<translation>{count:,} bloques, de los cuales {split:,} son sub-bloques, en una grilla de {size} desde la esquina {corner}, con azimut {azimuth:.10g}.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>The origin {corner} is not a corner of the blocks' grid, along {axes}.</source>
<translation>El origen {corner} no es una esquina de la grilla de los bloques, en {axes}.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>{problem} Correct it. If the coordinates are the blocks' corners, say so under the advanced parameters.</source>
<translation>{problem} Corríjalo. Si las coordenadas son las esquinas de los bloques, indíquelo en los parámetros avanzados.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>{problem} It is not used.</source>
<translation>{problem} No se usa.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>The blocks are {step:g} along {axis} and at least {apart:g} apart, so none touch.</source>
<translation>Los bloques miden {step:g} en {axis} y distan al menos {apart:g}, así que ninguno toca a otro.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>{problem} If the columns hold half sizes, double them. If they are right, give the size too.</source>
<translation>{problem} Si las columnas tienen la mitad del tamaño, duplíquelas. Si están bien, indique también el tamaño.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>The blocks' size cannot be told from their centres, which have few neighbours. If the model is sub-blocked, export each block's size too. Otherwise give the size.</source>
<translation>El tamaño de los bloques no se puede deducir de sus centros, que tienen pocos vecinos. Si el modelo tiene sub-bloques, exporte también el tamaño de cada bloque. Si no, indique el tamaño.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>{count:,} blocks touch no other. They lie on no coarser grid, so they are not taken for parents among sub-blocks.</source>
<translation>{count:,} bloques no tocan a ningún otro. No caen en una grilla más gruesa, así que no se toman por bloques padre entre sub-bloques.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>No grid of parents holds these blocks, so each stands by itself at azimuth {azimuth:g}, with its toe as its bench. Give the parents' size and a corner, or use 'Reblock'.</source>
<translation>Ninguna grilla de bloques padre contiene estos bloques, por lo que cada uno queda independiente, con azimut {azimuth:g} y su pata como banco. Indique el tamaño de los bloques padre y una esquina, o use 'Rebloquear'.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>The blocks overlap, and would not if the coordinates were their corners. If they are, say so under the advanced parameters.</source>
<translation>Los bloques se superponen, y no lo harían si las coordenadas fueran sus esquinas. Si lo son, indíquelo en los parámetros avanzados.</translation></message>
<message><location filename="../engine/blocks/grid_inference.py"/><source>The blocks overlap, as at {place}. Check the columns of their sizes, and the azimuth. A model that dips or plunges cannot be read.</source>
<translation>Los bloques se traslapan, como en {place}. Revise las columnas de sus tamaños y el azimut. No se puede leer un modelo con manteo o inclinación.</translation></message>
<message><location filename="../engine/blocks/lattice.py"/><source>This needs blocks of one size on one grid, and the one at {place} is not on that of {first}. Use 'Reblock' to make a regular model.</source>
<translation>Se requieren bloques de un solo tamaño en una sola grilla, y el de {place} no está en la grilla del de {first}. Use 'Rebloquear' para obtener un modelo regular.</translation></message>
<message><location filename="../engine/contouring/following.py"/><source>A surface cannot be drawn, because its function has no value at {place}.</source>
<translation>No se puede trazar una superficie, porque su función no tiene valor en {place}.</translation></message>
<message><location filename="../engine/contouring/solids.py"/><source>The solids have {count:,} triangles.</source>
<translation>Los sólidos tienen {count:,} triángulos.</translation></message>
<message><location filename="../engine/contouring/solids.py"/><source>The surface does not pass through the extent of the model.</source>
<translation>La superficie no pasa por la extensión del modelo.</translation></message>
<message><location filename="../engine/core/arrays.py"/><source>Coordinates must have three columns, not shape {shape}.</source>
<translation>Las coordenadas deben tener tres columnas, no la forma {shape}.</translation></message>
<message><location filename="../engine/core/arrays.py"/><source>Point {row} has a missing or infinite coordinate.</source>
<translation>El punto {row} tiene una coordenada faltante o infinita.</translation></message>
<message><location filename="../engine/core/arrays.py"/><source>'{name}' has {found} values for {count} rows.</source>
<translation>'{name}' tiene {found} valores para {count} filas.</translation></message>
<message><location filename="../engine/core/messages.py"/><source>{shown} and {count:,} more</source>
<translation>{shown} y {count:,} más</translation></message>
<message><location filename="../engine/core/messages.py"/><source>{low} to {high}</source>
<translation>{low} a {high}</translation></message>
<message><location filename="../engine/core/names.py"/><source>Renamed, since the output already has such a field: {names}.</source>
<translation>Se renombraron, porque la salida ya tiene campos con esos nombres: {names}.</translation></message>
<message><location filename="../engine/core/tile_runner.py"/><source>Cancelled.</source>
<translation>Cancelado.</translation></message>
<message><location filename="../engine/core/units.py"/><source>'{text}' is not a known grade unit. Use %, g/t, ppm, ppb, oz/st (troy ounces per short ton) or oz/tonne.</source>
<translation>'{text}' no es una unidad de ley conocida. Use %, g/t, ppm, ppb, oz/st (onzas troy por tonelada corta) u oz/tonne.</translation></message>
<message><location filename="../engine/covariance/coregionalisation.py"/><source>The sills of the {shape} structure are not a valid coregionalisation: a cross sill is too large for the direct ones. It can be at most the root of their product, and needs both with the same type, ranges and angles.</source>
<translation>Las mesetas de la estructura {shape} no forman una corregionalización válida: una meseta cruzada es demasiado grande para las directas. Puede ser como máximo la raíz de su producto, y requiere ambas con el mismo tipo, alcances y ángulos.</translation></message>
<message><location filename="../engine/covariance/kriging_system.py"/><source>A block has {count:,} samples, and a kriging system takes at most {limit:,}. Set a maximum number of samples, or shorten the search radii.</source>
<translation>Un bloque tiene {count:,} muestras, y un sistema de kriging admite como máximo {limit:,}. Fije un máximo de muestras o acorte los radios de búsqueda.</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>'{name}' is not a variogram type. Use one of: {known}.</source>
<translation>'{name}' no es un tipo de variograma. Use uno de estos: {known}.</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>nugget</source>
<translation>pepita</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>spherical</source>
<translation>esférico</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>exponential</source>
<translation>exponencial</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>gaussian</source>
<translation>gaussiano</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>cubic</source>
<translation>cúbico</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>quadratic</source>
<translation>cuadrático</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>hole effect</source>
<translation>efecto hoyo</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>spheroidal</source>
<translation>esferoidal</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>linear</source>
<translation>lineal</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>power</source>
<translation>potencial</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>A sill must be 0 or more, not {sill:g}.</source>
<translation>Una meseta debe ser 0 o más, no {sill:g}.</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>Every structure but the nugget needs a range.</source>
<translation>Toda estructura, salvo el efecto pepita, requiere un alcance.</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>At least one of a structure's three ranges must be finite.</source>
<translation>Al menos uno de los tres alcances de una estructura debe ser finito.</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>A power structure needs an exponent above 0 and below 2.</source>
<translation>Una estructura de potencia requiere un exponente mayor que 0 y menor que 2.</translation></message>
<message><location filename="../engine/covariance/structures.py"/><source>A spheroidal structure needs its alpha as exponent: 3, 5, 7 or 9.</source>
<translation>Una estructura esferoidal requiere su alfa como exponente: 3, 5, 7 o 9.</translation></message>
<message><location filename="../engine/covariance/variogram_model.py"/><source>A variogram needs a structure with a sill greater than 0.</source>
<translation>Un variograma requiere una estructura con meseta mayor que 0.</translation></message>
<message><location filename="../engine/covariance/variogram_model.py"/><source>{variable} in domain '{domain}'</source>
<translation>{variable} en el dominio '{domain}'</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>'{name}' is not one of the fields being composited.</source>
<translation>'{name}' no es uno de los campos que se compositan.</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>There would be {count:,} composites, and with {fields:,} grades and codes the limit is {limit:,}. Choose fewer grades, or a greater length.</source>
<translation>Habría {count:,} compósitos, y con {fields:,} leyes y códigos el límite es {limit:,}. Elija menos leyes o una longitud mayor.</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>There is no code '{name}' to take the domains from.</source>
<translation>No hay un código '{name}' del cual tomar los dominios.</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>Domains taken as the same: {names}.</source>
<translation>Dominios considerados como el mismo: {names}.</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>A length of {length:,.2f} has no density above 0 in '{name}'. It is weighted by the mean density of the rest of its composite, or by length alone.</source>
<translation>Una longitud de {length:,.2f} no tiene densidad mayor que 0 en '{name}'. Se pondera por la densidad media del resto de su compósito, o solo por longitud.</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>the drilling</source>
<translation>lo perforado</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>domain '{name}'</source>
<translation>lo perforado en el dominio '{name}'</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>core with no domain</source>
<translation>lo perforado sin dominio</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>{share:.0%} of {where} (mean {ignored:.4g} if ignored, {zero:.4g} if zero)</source>
<translation>el {share:.0%} de {where} (media {ignored:.4g} si se ignora, {zero:.4g} si vale cero)</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>all of domain '{name}'</source>
<translation>todo el dominio '{name}'</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>Unassayed core is given {grade:g}, and it is {cases}.</source>
<translation>Al testigo sin ensayar se le asigna {grade:g}, y es {cases}.</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>Unassayed core is ignored, as asked, and it is {cases}. If it is barren, the metal will be overstated.</source>
<translation>Se ignora el testigo sin ensayar, como se pidió, y es {cases}. Si es estéril, se sobrestimará el metal.</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>No composite has a grade. Check the fields, the length and the residual rule.</source>
<translation>Ningún compósito tiene ley. Revise los campos, la longitud y la regla de los remanentes.</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>{count:,} composites, from {least:.4g} to {most:.4g} long.</source>
<translation>{count:,} compósitos, de {least:.4g} a {most:.4g} de longitud.</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>{count:,} composites have no assay in any field, and are left out.</source>
<translation>{count:,} compósitos no tienen ensayo en ningún campo, y se excluyen.</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>{count:,} composites are in core that has no domain.</source>
<translation>{count:,} compósitos están en testigo sin dominio.</translation></message>
<message><location filename="../engine/drillholes/composite.py"/><source>{count:,} holes have no assays, and are left out: {holes}. If any was left unassayed as barren, give it an interval with a grade of 0.</source>
<translation>{count:,} sondajes no tienen ensayos, y se excluyen: {holes}. Si alguno se dejó sin ensayar por estéril, asígnele un intervalo con ley 0.</translation></message>
<message><location filename="../engine/drillholes/composite_rules.py"/><source>The composite length must be greater than 0.</source>
<translation>La longitud del compósito debe ser mayor que 0.</translation></message>
<message><location filename="../engine/drillholes/composite_rules.py"/><source>The minimum coverage and residual are shares, from 0 to 1.</source>
<translation>La cobertura mínima y el remanente mínimo son proporciones, de 0 a 1.</translation></message>
<message><location filename="../engine/drillholes/composite_runs.py"/><source>A length of {length:g} would make over {limit:,} composites. Check the length, and the deepest interval, which ends at {depth:,g}.</source>
<translation>Una longitud de {length:g} generaría más de {limit:,} compósitos. Revise la longitud y el intervalo más profundo, que termina en {depth:,g}.</translation></message>
<message><location filename="../engine/drillholes/database.py"/><source>Every hole seems to be from underground, so the collars tell nothing of the ground. If they are from the surface, check the dip convention.</source>
<translation>Todos los sondajes parecen subterráneos, así que los collares no dicen nada del terreno. Si son de superficie, revise la convención de la inclinación.</translation></message>
<message><location filename="../engine/drillholes/database.py"/><source>{rows:,} rows: {used:,} used as they are, and {listed:,} in the problems table.</source>
<translation>{rows:,} filas: {used:,} usadas tal cual y {listed:,} en la tabla de problemas.</translation></message>
<message><location filename="../engine/drillholes/database.py"/><source>{table}: No collar has a name and three coordinates. Check the columns chosen.</source>
<translation>{table}: Ningún collar tiene nombre y tres coordenadas. Revise las columnas elegidas.</translation></message>
<message><location filename="../engine/drillholes/database.py"/><source>{table}: No hole matches a collar. Its holes are {theirs}, and the collars are {ours}. Check that the tables belong together, and the hole columns chosen.</source>
<translation>{table}: Ningún sondaje coincide con un collar. Sus sondajes son {theirs}, y los collares son {ours}. Revise que las tablas se correspondan y las columnas de sondaje elegidas.</translation></message>
<message><location filename="../engine/drillholes/database.py"/><source>{count:,} hole names match a collar that is spelt otherwise: {names}.</source>
<translation>{count:,} nombres de sondaje coinciden con un collar escrito de otra forma: {names}.</translation></message>
<message><location filename="../engine/drillholes/database.py"/><source>{table}: No interval has a collar and a from less than its to. Check the columns chosen.</source>
<translation>{table}: Ningún intervalo tiene collar y un 'desde' menor que su 'hasta'. Revise las columnas elegidas.</translation></message>
<message><location filename="../engine/drillholes/database.py"/><source>{table}: {count:,} holes would rise into the air, since their dips have the other sign: {holes}. If so, choose 'All holes go down' as the dip convention, under the advanced parameters. If they are from underground, choose the downward sign.</source>
<translation>{table}: {count:,} sondajes subirían por el aire, pues sus inclinaciones tienen el otro signo: {holes}. Si es así, elija 'Todos los sondajes bajan' como convención de la inclinación, en los parámetros avanzados. Si son subterráneos, elija el signo que va hacia abajo.</translation></message>
<message><location filename="../engine/drillholes/database.py"/><source>{table}: Most dips are positive, and the holes fan out as from underground, so they may go up or down: {holes}. Under the advanced parameters, choose the downward sign as the dip convention, or 'All holes go down'.</source>
<translation>{table}: La mayoría de las inclinaciones son positivas, y los sondajes se abren en abanico como desde labores subterráneas, así que pueden subir o bajar: {holes}. En los parámetros avanzados, elija como convención de la inclinación el signo que va hacia abajo, o 'Todos los sondajes bajan'.</translation></message>
<message><location filename="../engine/drillholes/domain_cuts.py"/><source>No hole has a length.</source>
<translation>Ningún sondaje tiene longitud.</translation></message>
<message><location filename="../engine/drillholes/merge_intervals.py"/><source>No hole is in both tables. One has {theirs}, and the other {ours}.</source>
<translation>Ningún sondaje está en ambas tablas. Una tiene {theirs}, y la otra {ours}.</translation></message>
<message><location filename="../engine/drillholes/metal_balance.py"/><source>assayed</source>
<translation>con ensayo</translation></message>
<message><location filename="../engine/drillholes/metal_balance.py"/><source>added for unassayed core</source>
<translation>que se agregan por testigo sin ensayar</translation></message>
<message><location filename="../engine/drillholes/metal_balance.py"/><source>added by weighting with density</source>
<translation>que se agregan al ponderar por densidad</translation></message>
<message><location filename="../engine/drillholes/metal_balance.py"/><source>in the composites</source>
<translation>en los compósitos</translation></message>
<message><location filename="../engine/drillholes/metal_balance.py"/><source>in composites under the minimum coverage, which are NULL</source>
<translation>en compósitos bajo la cobertura mínima, que quedan NULL</translation></message>
<message><location filename="../engine/drillholes/metal_balance.py"/><source>in dropped residuals</source>
<translation>en remanentes descartados</translation></message>
<message><location filename="../engine/drillholes/metal_balance.py"/><source>in repeats and overlaps</source>
<translation>en repeticiones y traslapes</translation></message>
<message><location filename="../engine/drillholes/metal_balance.py"/><source>in intervals with no collar</source>
<translation>en intervalos sin collar</translation></message>
<message><location filename="../engine/drillholes/metal_balance.py"/><source>in holes with no assays</source>
<translation>en sondajes sin ensayos</translation></message>
<message><location filename="../engine/drillholes/metal_balance.py"/><source>length {length:,.3f} and length x grade {metal:,.4f} {item}.</source>
<translation>longitud {length:,.3f} y longitud x ley {metal:,.4f} {item}.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The row has no hole name, and is skipped.</source>
<translation>La fila no tiene nombre de sondaje, y se omite.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The collar lacks a coordinate, and is skipped.</source>
<translation>Al collar le falta una coordenada, y se omite.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The hole has an earlier collar row, which is the one used.</source>
<translation>El sondaje tiene una fila de collar anterior, que es la que se usa.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The hole has no usable collar, so the row is skipped.</source>
<translation>El sondaje no tiene un collar utilizable, por lo que se omite la fila.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The hole has no usable survey, and is taken as vertical.</source>
<translation>El sondaje no tiene mediciones de desviación utilizables, y se considera vertical.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The hole has no intervals.</source>
<translation>El sondaje no tiene intervalos.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The hole has intervals, but no assay.</source>
<translation>El sondaje tiene intervalos, pero ningún ensayo.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The hole shares its upper trace with another, as a wedge does. That core counts once.</source>
<translation>El sondaje comparte su traza superior con otro, como una cuña. Ese testigo cuenta una vez.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The depth, azimuth or dip is missing, so the station is skipped.</source>
<translation>Falta la profundidad, el azimut o la inclinación, por lo que se omite la medición.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The depth, azimuth or dip is out of range, so it is skipped.</source>
<translation>La profundidad, el azimut o la inclinación está fuera de rango, por lo que se omite la medición.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>An earlier row is at the same depth, so the station is skipped.</source>
<translation>Hay una fila anterior a la misma profundidad, por lo que se omite la medición.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The hole would turn back on itself, so the station is skipped.</source>
<translation>El sondaje volvería sobre sí mismo, por lo que se omite la medición.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The hole turns over 45° from the station before. Check the survey.</source>
<translation>El sondaje gira más de 45° desde la medición anterior. Revise las desviaciones.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The depth is a dummy. It gives a direction, not the hole's length.</source>
<translation>La profundidad es ficticia. Da una dirección, no la longitud del sondaje.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>From or to is missing or negative, so the interval is skipped.</source>
<translation>El 'desde' o el 'hasta' falta o es negativo, por lo que se omite el intervalo.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>From is not less than to, so the interval is skipped.</source>
<translation>El 'desde' no es menor que el 'hasta', por lo que se omite el intervalo.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>Another row has the same depths. Grades are averaged, and the first code is kept.</source>
<translation>Otra fila tiene las mismas profundidades. Se promedian las leyes y se conserva el primer código.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The interval overlaps another, and is trimmed.</source>
<translation>El intervalo se traslapa con otro, y se recorta.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The interval lies wholly within others, and is skipped.</source>
<translation>El intervalo queda por completo dentro de otros, y se omite.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The interval ends past the hole's depth, so the trace is extended.</source>
<translation>El intervalo termina más allá de la profundidad del sondaje, por lo que se prolonga la traza.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The grade is not a number. It is taken as missing, or as 0 if it says BDL or trace.</source>
<translation>La ley no es un número. Se toma como faltante, o como 0 si dice BDL o traza.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The grade is negative, and is taken as missing.</source>
<translation>La ley es negativa, y se considera faltante.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>The grade is a code or more than the whole rock, and is taken as missing.</source>
<translation>La ley es un código o supera la roca entera, y se toma como faltante.</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>row {row} (hole '{hole}'</source>
<translation>fila {row} (sondaje '{hole}'</translation></message>
<message><location filename="../engine/drillholes/problems.py"/><source>{table}: {rule} Count: {count:,}, at {rows}.</source>
<translation>{table}: {rule} Casos: {count:,}, en {rows}.</translation></message>
<message><location filename="../engine/drillholes/surface_collars.py"/><source>The hole starts nearly level or upward, as from workings.</source>
<translation>El sondaje parte casi horizontal o hacia arriba, como desde una labor.</translation></message>
<message><location filename="../engine/drillholes/surface_collars.py"/><source>It shares a station with holes that fan out as from workings.</source>
<translation>Comparte estación con sondajes en abanico, como desde una labor.</translation></message>
<message><location filename="../engine/drillholes/surface_collars.py"/><source>It is collared down the trace of another hole.</source>
<translation>Su collar está sobre la traza de otro sondaje.</translation></message>
<message><location filename="../engine/drillholes/surface_collars.py"/><source>It is far below the surface through its neighbours.</source>
<translation>Está muy por debajo de la superficie que pasa por sus vecinos.</translation></message>
<message><location filename="../engine/drillholes/surface_collars.py"/><source>Most holes are from workings, and no collar is above those.</source>
<translation>La mayoría de los sondajes son de labores, y ningún collar está por encima de ellos.</translation></message>
<message><location filename="../engine/drillholes/surface_collars.py"/><source>It stands alone, far above its neighbours. Check its elevation.</source>
<translation>Está aislado, muy por encima de sus vecinos. Revise su cota.</translation></message>
<message><location filename="../engine/drillholes/surveys.py"/><source>The dip changes its sign part of the way down these holes: {holes}. The first is in row {row} of the surveys. Correct the signs, or choose 'All holes go down' as the dip convention, under the advanced parameters.</source>
<translation>La inclinación cambia de signo a lo largo de estos sondajes: {holes}. El primer caso está en la fila {row} de las mediciones de desviación. Corrija los signos, o elija 'Todos los sondajes bajan' como convención de la inclinación, en los parámetros avanzados.</translation></message>
<message><location filename="../engine/drillholes/surveys.py"/><source>No dip is negative, and they are mostly under 30° or often over 90°, so they may be inclinations from the vertical. Choose the dip convention under the advanced parameters.</source>
<translation>Ninguna inclinación es negativa, y casi todas son menores de 30° o muchas superan los 90°, así que pueden estar medidas desde la vertical. Elija la convención de la inclinación en los parámetros avanzados.</translation></message>
<message><location filename="../engine/drillholes/surveys.py"/><source>Positive dips are taken as downward: {share:.1%} of the length.</source>
<translation>Las inclinaciones positivas se consideran descendentes: {share:.1%} de la longitud.</translation></message>
<message><location filename="../engine/drillholes/surveys.py"/><source>Negative dips are taken as downward: {share:.1%} of the length.</source>
<translation>Las inclinaciones negativas se consideran descendentes: {share:.1%} de la longitud.</translation></message>
<message><location filename="../engine/drillholes/unassayed_core.py"/><source>The grade for unassayed core must be a number.</source>
<translation>La ley del testigo sin ensayar debe ser un número.</translation></message>
<message><location filename="../engine/estimation/cell_methods.py"/><source>'{text}' is not an estimator. Type one of: {known}.</source>
<translation>'{text}' no es un estimador. Escriba uno de estos: {known}.</translation></message>
<message><location filename="../engine/estimation/cell_methods.py"/><source>Inverse distance</source>
<translation>Inverso de la distancia</translation></message>
<message><location filename="../engine/estimation/cell_methods.py"/><source>Not estimated</source>
<translation>Sin estimar</translation></message>
<message><location filename="../engine/estimation/cokriging.py"/><source>The coregionalisation lacks {names}.</source>
<translation>La corregionalización no incluye {names}.</translation></message>
<message><location filename="../engine/estimation/cokriging.py"/><source>Cokriging needs structures with a sill: not linear or power.</source>
<translation>El cokriging requiere estructuras con meseta: ni lineales ni de potencia.</translation></message>
<message><location filename="../engine/estimation/estimable_blocks.py"/><source>{count:,} blocks are above the ground through the collars, and are NULL.</source>
<translation>{count:,} bloques están sobre el terreno que pasa por los collares, y quedan NULL.</translation></message>
<message><location filename="../engine/estimation/estimable_blocks.py"/><source>{count:,} blocks are outside the drilled ground, and are NULL.</source>
<translation>{count:,} bloques están fuera de la zona perforada, y quedan NULL.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>This method overshoots on such erratic grades: {count:,} estimates are negative, by {share:.0%} of the others' metal. Use ordinary kriging, with a nugget. To go on anyway, tick 'Set negative estimates to 0', or give the search's radii.</source>
<translation>Este método se sale del rango con leyes tan erráticas: {count:,} estimaciones son negativas, en un {share:.0%} del metal de las demás. Use kriging ordinario, con efecto pepita. Para seguir de todos modos, marque 'Llevar a 0 las estimaciones negativas', o indique los radios de búsqueda.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>{share:.0%} of the estimates are from pass 3, so the domain goes far beyond its drilling. Leave those blocks unclassified, or draw it closer to the holes.</source>
<translation>El {share:.0%} de las estimaciones viene de la pasada 3, por lo que el dominio va mucho más allá de sus sondajes. Deje esos bloques sin clasificar, o dibújelo más cerca de los sondajes.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>Coded {count:,} of {total:,} blocks.</source>
<translation>Se codificaron {count:,} de {total:,} bloques.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>Estimated {count:,} of {total:,} blocks (by pass, {passes}). Mean {mean:.5g}, from {least:.5g} to {most:.5g}.</source>
<translation>Se estimaron {count:,} de {total:,} bloques (por pasada, {passes}). Media {mean:.5g}, de {least:.5g} a {most:.5g}.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>No block was estimated. Lengthen the search radii, lower its minima, or raise its cap on samples from one hole.</source>
<translation>No se estimó ningún bloque. Aumente los radios de la búsqueda, baje sus mínimos o suba su máximo de muestras por sondaje.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>{share:.1%} of the estimates come from a single hole.</source>
<translation>El {share:.1%} de las estimaciones proviene de un solo sondaje.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>{count:,} blocks are NULL because the plan leaves them out.</source>
<translation>{count:,} bloques son NULL porque el plan los omite.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>{count:,} blocks have no sample in reach, and are NULL.</source>
<translation>{count:,} bloques no tienen muestras dentro de la búsqueda, y quedan NULL.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>{count:,} blocks miss the search's minima, and are NULL.</source>
<translation>{count:,} bloques no cumplen los mínimos de la búsqueda, y quedan NULL.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>{count:,} blocks are NULL because their domain has no samples or no variogram: {domains}.</source>
<translation>{count:,} bloques quedan NULL porque su dominio no tiene muestras o no tiene variograma: {domains}.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>{count:,} blocks are NULL because their system cannot be solved. The likely cause is a smooth model with no nugget, or samples in line along an infinite range. Add a small nugget.</source>
<translation>{count:,} bloques quedan NULL porque su sistema no se puede resolver. La causa probable es un modelo suave sin efecto pepita, o muestras alineadas en una dirección de alcance infinito. Agregue un pequeño efecto pepita.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>In {count:,} blocks the samples do not determine the drift: they are from under three holes, lie flat or far to one side, or would give a wild grade. Those are estimated without it, and their drift field is 0. More samples, or fewer from a hole, would help.</source>
<translation>En {count:,} bloques las muestras no determinan la deriva: provienen de menos de tres sondajes, están en un plano o muy hacia un lado, o darían una ley aberrante. Esos bloques se estiman sin ella, y su campo drift vale 0. Ayudaría usar más muestras, o menos por sondaje.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>{count:,} blocks have an ill-conditioned system, so their estimates may be wild. Samples are close together under a smooth model. Add a small nugget, or for a radial basis function lower R.</source>
<translation>{count:,} bloques tienen un sistema mal condicionado, por lo que sus estimaciones pueden ser aberrantes. Hay muestras muy próximas con un modelo suave. Agregue un pequeño efecto pepita o, con una función de base radial, reduzca R.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>{count:,} negative estimates were set to 0, which adds {share:.1%} to the mean.</source>
<translation>{count:,} estimaciones negativas se llevaron a 0, lo que suma {share:.1%} a la media.</translation></message>
<message><location filename="../engine/estimation/estimate_summary.py"/><source>{count:,} estimates are negative, and are kept. An advanced parameter sets them to 0.</source>
<translation>{count:,} estimaciones son negativas, y se conservan. Un parámetro avanzado las lleva a 0.</translation></message>
<message><location filename="../engine/estimation/estimator.py"/><source>There are no samples to estimate from.</source>
<translation>No hay muestras con las cuales estimar.</translation></message>
<message><location filename="../engine/estimation/estimator.py"/><source>No sample is in these domains, so their variograms are not used: {names}.</source>
<translation>No hay muestras en estos dominios, por lo que no se usan sus variogramas: {names}.</translation></message>
<message><location filename="../engine/estimation/estimator.py"/><source>No sample is in these domains, so their searches are not used: {names}.</source>
<translation>No hay muestras en estos dominios, por lo que no se usan sus búsquedas: {names}.</translation></message>
<message><location filename="../engine/estimation/estimator.py"/><source>The samples have domains, so the blocks need them too.</source>
<translation>Las muestras tienen dominios, por lo que los bloques también deben tenerlos.</translation></message>
<message><location filename="../engine/estimation/estimator.py"/><source>The samples have {count} drift fields, and the blocks must too.</source>
<translation>Las muestras tienen {count} campos de deriva, y los bloques también deben tenerlos.</translation></message>
<message><location filename="../engine/estimation/estimator.py"/><source>A soft boundary names a domain that no sample is in: {names}.</source>
<translation>Una frontera blanda nombra un dominio que no tiene muestras: {names}.</translation></message>
<message><location filename="../engine/estimation/estimator.py"/><source>{count:,} samples have no domain, and are not used.</source>
<translation>{count:,} muestras no tienen dominio, y no se usan.</translation></message>
<message><location filename="../engine/estimation/estimator.py"/><source>Blocks of '{own}' also take samples of '{other}' within {distance:g}.</source>
<translation>Los bloques de '{own}' toman también muestras de '{other}' hasta una distancia de {distance:g}.</translation></message>
<message><location filename="../engine/estimation/estimator.py"/><source>The variograms are given by domain ({domains}). Choose the domain field, or give a variogram with no domain.</source>
<translation>Los variogramas están dados por dominio ({domains}). Elija el campo de dominio o indique un variograma sin dominio.</translation></message>
<message><location filename="../engine/estimation/estimator.py"/><source>There is no variogram for '{name}'. There are only those for: {known}.</source>
<translation>No hay variograma para '{name}'. Solo los hay para: {known}.</translation></message>
<message><location filename="../engine/estimation/indicator_kriging.py"/><source>Give 1 to {limit} thresholds.</source>
<translation>Indique de 1 a {limit} umbrales.</translation></message>
<message><location filename="../engine/estimation/indicator_kriging.py"/><source>The thresholds must rise, but {high:g} follows {low:g}.</source>
<translation>Los umbrales deben ser crecientes, pero {high:g} viene después de {low:g}.</translation></message>
<message><location filename="../engine/estimation/indicator_kriging.py"/><source>'{name}' has {count:,} categories, and 2 to {limit} can be kriged. For a grade, give thresholds.</source>
<translation>'{name}' tiene {count:,} categorías, y el kriging admite de 2 a {limit}. Para una ley, indique umbrales.</translation></message>
<message><location filename="../engine/estimation/indicator_kriging.py"/><source>The classes' means are {means}.</source>
<translation>Las medias de las clases son {means}.</translation></message>
<message><location filename="../engine/estimation/indicator_kriging.py"/><source>Indicator kriging cannot restrict high grades. A cap limits its top class.</source>
<translation>El kriging de indicadores no puede restringir las leyes altas. Una ley tope limita su clase superior.</translation></message>
<message><location filename="../engine/estimation/indicator_kriging.py"/><source>Categories have no error. Cross-validate a field of 0 and 1 instead.</source>
<translation>Las categorías no tienen error. Haga la validación cruzada con un campo de 0 y 1.</translation></message>
<message><location filename="../engine/estimation/inverse_distance.py"/><source>The power and the smoothing distance must be 0 or more.</source>
<translation>La potencia y la distancia de suavizado deben ser 0 o más.</translation></message>
<message><location filename="../engine/estimation/kriging.py"/><source>Variogram {model}.</source>
<translation>Variograma {model}.</translation></message>
<message><location filename="../engine/estimation/kriging.py"/><source>A drift must be linear, quadratic, or external with a field.</source>
<translation>La deriva debe ser lineal, cuadrática, o externa con un campo.</translation></message>
<message><location filename="../engine/estimation/kriging.py"/><source>{count:,} samples lack a drift or a local mean, and are not used.</source>
<translation>{count:,} muestras no tienen deriva o media local, y no se usan.</translation></message>
<message><location filename="../engine/estimation/kriging.py"/><source>Local means take one field, with no global mean and no rule for high grades.</source>
<translation>Las medias locales llevan un solo campo, sin media global ni regla para leyes altas.</translation></message>
<message><location filename="../engine/estimation/kriging.py"/><source>One mean cannot serve several domains. Leave it empty for each domain's own, or give local means in a field.</source>
<translation>Una sola media no sirve para varios dominios. Déjela vacía para usar la de cada dominio, o indique medias locales en un campo.</translation></message>
<message><location filename="../engine/estimation/kriging.py"/><source>Simple kriging needs a variogram with a sill: not linear or power.</source>
<translation>El kriging simple requiere un variograma con meseta: ni lineal ni de potencia.</translation></message>
<message><location filename="../engine/estimation/kriging.py"/><source>The mean is taken as the samples' declustered mean, {mean:.6g}. Their plain mean is {plain:.6g}.</source>
<translation>Como media se toma la media desagrupada de las muestras, {mean:.6g}. Su media simple es {plain:.6g}.</translation></message>
<message><location filename="../engine/estimation/kriging.py"/><source>The variogram's total sill, {sill:g}, is far from the samples' variance, {variance:.4g}. Check that it is this variable's. If its sills are normalised, the estimates are right but the kriging variances are normalised too.</source>
<translation>La meseta total del variograma, {sill:g}, está lejos de la varianza de las muestras, {variance:.4g}. Revise que sea el de esta variable. Si sus mesetas están normalizadas, las estimaciones son correctas, pero las varianzas de kriging también quedan normalizadas.</translation></message>
<message><location filename="../engine/estimation/model_estimate.py"/><source>The block is above the ground through the collars.</source>
<translation>El bloque está sobre el terreno que pasa por los collares.</translation></message>
<message><location filename="../engine/estimation/planned_estimator.py"/><source>The plan estimates '{name}' in no domain. Choose an estimator for it, or take it out of the grades.</source>
<translation>El plan no estima '{name}' en ningún dominio. Elija un estimador para esa ley, o quítela de las leyes.</translation></message>
<message><location filename="../engine/estimation/planned_estimator.py"/><source>Estimator: {method}.</source>
<translation>Estimador: {method}.</translation></message>
<message><location filename="../engine/estimation/planned_estimator.py"/><source>No sample has a value, so it is not estimated.</source>
<translation>Ninguna muestra tiene valor, por lo que no se estima.</translation></message>
<message><location filename="../engine/estimation/trend_and_radial_basis.py"/><source>A trend's order must be 1, 2 or 3.</source>
<translation>El orden de una tendencia debe ser 1, 2 o 3.</translation></message>
<message><location filename="../engine/estimation/trend_and_radial_basis.py"/><source>This function needs a smoothing distance R greater than 0.</source>
<translation>Esta función requiere una distancia de suavizado R mayor que 0.</translation></message>
<message><location filename="../engine/estimation/trend_and_radial_basis.py"/><source>R is {shape:g}, the distance between neighbouring samples.</source>
<translation>R es {shape:g}, la distancia entre muestras vecinas.</translation></message>
<message><location filename="../engine/example/deposit.py"/><source>The example needs a seed of 0 or more, holes 10 to 200 m apart and blocks of 4 to 100 m.</source>
<translation>El ejemplo requiere una semilla de 0 o más, sondajes espaciados de 10 a 200 m y bloques de 4 a 100 m.</translation></message>
<message><location filename="../engine/geology/breaklines.py"/><source>Lines or points meet at {place}, where another has the elevation {other:,.2f}. A surface has one elevation at each place. Remove the one that does not belong, or raise 'Elevations at one place may differ by'.</source>
<translation>Hay líneas o puntos que se encuentran en {place}, donde otro tiene la cota {other:,.2f}. Una superficie tiene una sola cota en cada lugar. Quite el que no corresponde, o aumente 'Las cotas en un mismo lugar pueden diferir en'.</translation></message>
<message><location filename="../engine/geology/breaklines.py"/><source>A surface needs at least three points that are not on one line in plan.</source>
<translation>Una superficie necesita al menos tres puntos que no estén alineados en planta.</translation></message>
<message><location filename="../engine/geology/domain_volumes.py"/><source>Its volume is {volume:,.0f} m³, and nearest neighbour's {nearest:,.0f} m³.</source>
<translation>Su volumen es {volume:,.0f} m³, y el del vecino más cercano, {nearest:,.0f} m³.</translation></message>
<message><location filename="../engine/geology/domain_volumes.py"/><source>Its volume is {off:+.1f}% from nearest neighbour's, beyond the usual 10%.</source>
<translation>Su volumen difiere {off:+.1f}% del que da el vecino más cercano, más que el 10% habitual.</translation></message>
<message><location filename="../engine/geology/domain_volumes.py"/><source>No block is nearest to a sample of it, so the drilling does not support it.</source>
<translation>Ningún bloque tiene una muestra de este dominio como la más cercana, por lo que los sondajes no lo respaldan.</translation></message>
<message><location filename="../engine/geology/domain_volumes.py"/><source>The samples are all in one domain. Give those around it too.</source>
<translation>Todas las muestras están en un solo dominio. Incluya también las que lo rodean.</translation></message>
<message><location filename="../engine/geology/domain_volumes.py"/><source>Only blocks within {radius:g} of a sample are compared.</source>
<translation>Solo se comparan los bloques a no más de {radius:g} de una muestra.</translation></message>
<message><location filename="../engine/geology/grade_shell.py"/><source>A shell needs samples on both sides of the cutoff, {cutoff:g}.</source>
<translation>Una envolvente necesita muestras por encima y por debajo de la ley de corte, {cutoff:g}.</translation></message>
<message><location filename="../engine/geology/grade_shell.py"/><source>{count:,} samples have no grade, and do not stop the shell. If they are barren, composite with every blank as barren.</source>
<translation>{count:,} muestras no tienen ley, y no limitan la envolvente. Si son estériles, composite con todo blanco como estéril.</translation></message>
<message><location filename="../engine/geology/grade_shell.py"/><source>No block is estimated. Lengthen the search radii, or lower its minima.</source>
<translation>No se estimó ningún bloque. Aumente los radios de la búsqueda o reduzca sus mínimos.</translation></message>
<message><location filename="../engine/geology/grade_shell.py"/><source>A probability of {level:g} gives nearest neighbour's volume.</source>
<translation>Una probabilidad de {level:g} da el volumen del vecino más cercano.</translation></message>
<message><location filename="../engine/geology/grade_shell.py"/><source>The coded blocks differ from the solid's volume by {off:+.0%}, since the shell is thin for them. Use smaller blocks, or report inside the solid.</source>
<translation>Los bloques codificados difieren del volumen del sólido en {off:+.0%}, porque la envolvente es delgada para su tamaño. Use bloques más pequeños o cubique dentro del sólido.</translation></message>
<message><location filename="../engine/geology/grade_shell.py"/><source>The shell reaches the edge of the model, and is cut off there.</source>
<translation>La envolvente llega al borde del modelo y queda cortada allí.</translation></message>
<message><location filename="../engine/geology/grade_shell.py"/><source>The shell holds {ore:.1%} of the samples that reach the cutoff. {waste:.1%} of those in it do not.</source>
<translation>La envolvente contiene el {ore:.1%} de las muestras que alcanzan la ley de corte. El {waste:.1%} de las que contiene no la alcanza.</translation></message>
<message><location filename="../engine/geology/local_anisotropy.py"/><source>The surface has no area.</source>
<translation>La superficie no tiene área.</translation></message>
<message><location filename="../engine/geology/outline_lattice.py"/><source>It has too many outlines that are far smaller than the rest. Give those another name.</source>
<translation>Tiene demasiados contornos mucho más pequeños que los demás. Deles otro nombre.</translation></message>
<message><location filename="../engine/geology/outline_lattice.py"/><source>Its outlines are too thin for their length to make a solid.</source>
<translation>Sus contornos son demasiado delgados para su largo como para formar un sólido.</translation></message>
<message><location filename="../engine/geology/outline_solid.py"/><source>Its sections cross each other, so a smooth solid is fitted through the outlines, and the settings for the ends are not used.</source>
<translation>Sus secciones se cruzan, así que se ajusta un sólido suave a los contornos, y no se usan las opciones de los extremos.</translation></message>
<message><location filename="../engine/geology/outline_solid.py"/><source>Outlines: {outlines:,}. Benches or sections: {sections:,}.</source>
<translation>Contornos: {outlines:,}. Bancos o secciones: {sections:,}.</translation></message>
<message><location filename="../engine/geology/outline_solid.py"/><source>Its outlines are usually {usual:,.1f} apart, but none lies in the {gap:,.1f} after {place}. Set 'Join sections up to this far apart': above that gap to bridge it, or below it to end the solid on each side.</source>
<translation>Sus contornos suelen estar a {usual:,.1f} entre sí, pero no hay ninguno en los {gap:,.1f} que siguen a {place}. Fije 'Unir secciones separadas hasta': sobre ese vacío para cruzarlo, o bajo él para terminar el sólido a cada lado.</translation></message>
<message><location filename="../engine/geology/outline_solid.py"/><source>The outline at {place} is on a bench or section by itself, so its thickness is not known. Draw it on another too, or set 'Extend past the last section by'.</source>
<translation>El contorno en {place} está solo en un banco o sección, así que no se conoce su espesor. Dibújelo también en otro, o fije 'Extender más allá de la última sección'.</translation></message>
<message><location filename="../engine/geology/outline_solid.py"/><source>Outlines with no match on the next section, which end half way to it: {count:,}, as at {place}.</source>
<translation>Contornos sin pareja en la sección siguiente, que terminan a medio camino de ella: {count:,}, como en {place}.</translation></message>
<message><location filename="../engine/geology/outlines.py"/><source>The outline that starts at {place} encloses no area. Redraw it or delete it.</source>
<translation>El contorno que comienza en {place} no encierra ningún área. Dibújelo de nuevo o elimínelo.</translation></message>
<message><location filename="../engine/geology/section_frames.py"/><source>What starts at {place} is not on the frame of one section. Draw it over one section, or give it a Z or a field 'elevation' if it is drawn in plan.</source>
<translation>Lo que comienza en {place} no está sobre el marco de una sola sección. Dibújelo sobre una sección, o dele una Z o un campo 'elevation' si está dibujado en planta.</translation></message>
<message><location filename="../engine/geology/shell_cells.py"/><source>A resolution of {size:g} is too fine for this shell. Use a coarser one.</source>
<translation>Una resolución de {size:g} es demasiado fina para esta envolvente. Use una más gruesa.</translation></message>
<message><location filename="../engine/geology/shell_cells.py"/><source>The shell is drawn on cells of {size:g}, up to half a spacing past the holes.</source>
<translation>La envolvente se traza en celdas de {size:g}, hasta medio espaciamiento más allá de los sondajes.</translation></message>
<message><location filename="../engine/geology/shell_cells.py"/><source>The samples lie along one line or at one elevation, so they do not show how far the shell may reach. Give a block model.</source>
<translation>Las muestras están en una sola línea o a una sola cota, así que no muestran hasta dónde puede llegar la envolvente. Indique un modelo de bloques.</translation></message>
<message><location filename="../engine/geology/shell_steering.py"/><source>Nothing that is drawn is near a block. Check its CRS and its elevations.</source>
<translation>Nada de lo dibujado está cerca de un bloque. Revise su SRC y sus cotas.</translation></message>
<message><location filename="../engine/geology/string_surface.py"/><source>No closed line surrounds the rest, so the surface ends at their convex hull.</source>
<translation>Ninguna línea cerrada rodea al resto, así que la superficie termina en su envolvente convexa.</translation></message>
<message><location filename="../engine/geology/string_surface.py"/><source>The surface ends at the closed line that surrounds the rest.</source>
<translation>La superficie termina en la línea cerrada que rodea al resto.</translation></message>
<message><location filename="../engine/geology/string_surface.py"/><source>The lines are taken as contours, so ridges and valleys slope between them.</source>
<translation>Las líneas se toman como curvas de nivel, así que las lomas y quebradas tienen pendiente entre ellas.</translation></message>
<message><location filename="../engine/geology/string_surface.py"/><source>{count:,} vertices are at elevation 0, as at {place}, and all the others are from {least:,.1f} to {most:,.1f}. Give them their elevations, or filter them out.</source>
<translation>{count:,} vértices están en la cota 0, como en {place}, y todos los demás van de {least:,.1f} a {most:,.1f}. Deles sus cotas, o exclúyalos con un filtro.</translation></message>
<message><location filename="../engine/geometry/angle_conventions.py"/><source>'{axes}' is not three rotation axes, such as 3-1-3 or 3-2-1.</source>
<translation>'{axes}' no corresponde a tres ejes de rotación, como 3-1-3 o 3-2-1.</translation></message>
<message><location filename="../engine/geometry/ellipsoid.py"/><source>A range or radius must be greater than 0, not {value:g}.</source>
<translation>Un alcance o un radio debe ser mayor que 0, no {value:g}.</translation></message>
<message><location filename="../engine/geometry/ellipsoid.py"/><source>Azimuth, dip and rake must be numbers of degrees.</source>
<translation>El azimut, la inclinación y el rake deben ser números, en grados.</translation></message>
<message><location filename="../engine/geometry/ellipsoid.py"/><source>{e.major:g} x {e.semi:g} x {e.minor:g}, azimuth {e.azimuth:g}, dip {e.dip:g}, rake {e.rake:g}</source>
<translation>{e.major:g} x {e.semi:g} x {e.minor:g}, azimut {e.azimuth:g}, inclinación {e.dip:g}, rake {e.rake:g}</translation></message>
<message><location filename="../engine/geomodel/fault_blocks.py"/><source>The fault '{name}' has no area.</source>
<translation>La falla '{name}' no tiene área.</translation></message>
<message><location filename="../engine/geomodel/fault_blocks.py"/><source>The fault '{name}' is not a single sheet. Give each fault a name or a layer of its own.</source>
<translation>La falla '{name}' no es una sola lámina. Dé a cada falla un nombre o una capa propia.</translation></message>
<message><location filename="../engine/geomodel/geological_model.py"/><source>None of the units that are to be written has a solid.</source>
<translation>Ninguna de las unidades que se van a escribir tiene un sólido.</translation></message>
<message><location filename="../engine/geomodel/geological_model.py"/><source>The solids hold {share:.1%} of the logged length.</source>
<translation>Los sólidos contienen el {share:.1%} del largo mapeado.</translation></message>
<message><location filename="../engine/geomodel/geological_model.py"/><source>These solids hold little of their logged length: {names}. Look at the intercepts that are missed, and try a finer resolution, or another order or kind.</source>
<translation>Estos sólidos contienen poco de su largo mapeado: {names}. Revise los interceptos no respetados y pruebe una resolución más fina, u otro orden o tipo.</translation></message>
<message><location filename="../engine/geomodel/geological_model.py"/><source>In holes that are left out, the model gets {model:.1%} of the length right, the nearest log {nearest:.1%}, and the commonest code {commonest:.1%}.</source>
<translation>En los sondajes excluidos, el modelo acierta el {model:.1%} del largo, el mapeo más cercano el {nearest:.1%} y el código más común el {commonest:.1%}.</translation></message>
<message><location filename="../engine/geomodel/geological_model.py"/><source>In holes that are left out, the model gives these units a length that is far from their logged length: {names}. The holes are too far apart to fix their volumes.</source>
<translation>En los sondajes excluidos, el modelo da a estas unidades un largo muy distinto del mapeado: {names}. Los sondajes están demasiado separados para fijar sus volúmenes.</translation></message>
<message><location filename="../engine/geomodel/geological_model.py"/><source>All that is left</source>
<translation>Todo lo que queda</translation></message>
<message><location filename="../engine/geomodel/geological_model.py"/><source>Cover that follows the ground</source>
<translation>Cobertura que sigue el terreno</translation></message>
<message><location filename="../engine/geomodel/geological_model.py"/><source>A body that follows a surface, with a ratio of {ratio:g}</source>
<translation>Un cuerpo que sigue una superficie, con una razón de {ratio:g}</translation></message>
<message><location filename="../engine/geomodel/geological_model.py"/><source>A body, with no anisotropy</source>
<translation>Un cuerpo, sin anisotropía</translation></message>
<message><location filename="../engine/geomodel/geological_model.py"/><source>A body, {shape}</source>
<translation>Un cuerpo, {shape}</translation></message>
<message><location filename="../engine/geomodel/geological_model.py"/><source>Lenses between two walls</source>
<translation>Lentes entre dos paredes</translation></message>
<message><location filename="../engine/geomodel/geological_model.py"/><source>A bed</source>
<translation>Un estrato</translation></message>
<message><location filename="../engine/geomodel/log_conflicts.py"/><source>The fault '{name}' has no logged core on one of its sides, and is not used.</source>
<translation>La falla '{name}' no tiene testigo mapeado en uno de sus lados, y no se usa.</translation></message>
<message><location filename="../engine/geomodel/log_conflicts.py"/><source>The fault '{name}' stops inside the model. It is carried on to the model's edge.</source>
<translation>La falla '{name}' termina dentro del modelo. Se prolonga hasta el borde del modelo.</translation></message>
<message><location filename="../engine/geomodel/log_conflicts.py"/><source>Only this hole meets '{unit}', so its shape is a guess.</source>
<translation>Solo este sondaje corta '{unit}', así que su forma es una suposición.</translation></message>
<message><location filename="../engine/geomodel/log_conflicts.py"/><source>'{younger}' is logged under '{older}', which the table of units makes older.</source>
<translation>'{younger}' está mapeada bajo '{older}', que según la tabla de unidades es más antigua.</translation></message>
<message><location filename="../engine/geomodel/log_conflicts.py"/><source>This hole has '{unit}' where {twin}, only {distance:.1f} away, has '{other}'.</source>
<translation>Este sondaje tiene '{unit}' donde {twin}, a solo {distance:.1f}, tiene '{other}'.</translation></message>
<message><location filename="../engine/geomodel/model_building.py"/><source>The logs have {count:,} different codes, and a model takes at most {limit} units. Check the field, or put the codes in groups.</source>
<translation>El mapeo tiene {count:,} códigos distintos, y un modelo admite como máximo {limit} unidades. Revise el campo o agrupe los códigos.</translation></message>
<message><location filename="../engine/geomodel/model_building.py"/><source>No units were given, so these are proposed, from the youngest to the oldest: {units}</source>
<translation>No se dieron unidades, así que se proponen estas, de la más joven a la más antigua: {units}</translation></message>
<message><location filename="../engine/geomodel/model_building.py"/><source>Intervals shorter than {shortest:g} are absorbed by their neighbours. Their length is {length:,.1f} in all.</source>
<translation>Los intervalos más cortos que {shortest:g} son absorbidos por sus vecinos. Su largo total es {length:,.1f}.</translation></message>
<message><location filename="../engine/geomodel/model_building.py"/><source>Cover needs a topography, since no hole is from the surface.</source>
<translation>La cobertura necesita una topografía, porque ningún sondaje parte de la superficie.</translation></message>
<message><location filename="../engine/geomodel/model_building.py"/><source>Each drawn line and dip must name the unit whose contact it shows.</source>
<translation>Cada línea y manteo dibujado debe nombrar la unidad cuyo contacto muestra.</translation></message>
<message><location filename="../engine/geomodel/model_building.py"/><source>'{name}' is the oldest unit, and has no contact of its own. Name the younger unit in the drawing.</source>
<translation>'{name}' es la unidad más antigua y no tiene contacto propio. Nombre en el dibujo la unidad más joven.</translation></message>
<message><location filename="../engine/geomodel/model_building.py"/><source>These units have no solid, since they are too small for the resolution or younger units take their ground: {names}.</source>
<translation>Estas unidades no tienen sólido, porque son demasiado pequeñas para la resolución o porque unidades más jóvenes ocupan su lugar: {names}.</translation></message>
<message><location filename="../engine/geomodel/model_building.py"/><source>Conflict in {hole} at {depth:.1f}. {message} The table of conflicts has {count:,} of this kind.</source>
<translation>Conflicto en {hole} a {depth:.1f}. {message} La tabla de conflictos tiene {count:,} de este tipo.</translation></message>
<message><location filename="../engine/geomodel/model_space.py"/><source>The holes are about {spacing:g} apart. The model reaches {distance:g} from them, and its resolution is {cell:g}.</source>
<translation>Los sondajes están separados por unos {spacing:g}. El modelo llega hasta {distance:g} de ellos, y su resolución es {cell:g}.</translation></message>
<message><location filename="../engine/geomodel/model_space.py"/><source>Every hole seems to be from underground, so no ground limits the model.</source>
<translation>Todos los sondajes parecen ser subterráneos, así que ningún terreno limita el modelo.</translation></message>
<message><location filename="../engine/geomodel/model_space.py"/><source>There is no topography, so the model stops at the ground through the collars.</source>
<translation>No hay topografía, así que el modelo termina en el terreno que pasa por los collares.</translation></message>
<message><location filename="../engine/geomodel/model_space.py"/><source>Most of the logged core is not under the topography. Check the CRS and the elevations of both.</source>
<translation>La mayor parte del testigo mapeado no está bajo la topografía. Revise el SRC y las cotas de ambos.</translation></message>
<message><location filename="../engine/geomodel/rock_units.py"/><source>Each row of units needs a code and then a kind, which is deposit, erosion, intrusion or vein. One row has '{name}' and '{kind}'.</source>
<translation>Cada fila de unidades necesita un código y luego un tipo, que es depósito, erosión, intrusión o veta. Una fila tiene '{name}' y '{kind}'.</translation></message>
<message><location filename="../engine/geomodel/rock_units.py"/><source>'{name}' is not one of the units, which are {names}.</source>
<translation>'{name}' no es una de las unidades, que son {names}.</translation></message>
<message><location filename="../engine/geomodel/rock_units.py"/><source>'{name}' has more than one row among the units.</source>
<translation>'{name}' tiene más de una fila entre las unidades.</translation></message>
<message><location filename="../engine/geomodel/rock_units.py"/><source>'{name}' is taken as the oldest unit.</source>
<translation>'{name}' se toma como la unidad más antigua.</translation></message>
<message><location filename="../engine/geomodel/rock_units.py"/><source>These codes are logged, but are not among the units: {names}. Give each one a row, put it in a group, or list it under 'Codes to ignore'.</source>
<translation>Estos códigos están mapeados, pero no están entre las unidades: {names}. Dé a cada uno una fila, póngalo en un grupo o lístelo en 'Códigos a ignorar'.</translation></message>
<message><location filename="../engine/geomodel/rock_units.py"/><source>These units are in no log, and are left out: {names}.</source>
<translation>Estas unidades no están en ningún mapeo, y se omiten: {names}.</translation></message>
<message><location filename="../engine/geomodel/unit_logs.py"/><source>Every code in '{field}' is blank or ignored.</source>
<translation>Todos los códigos de '{field}' están en blanco o se ignoran.</translation></message>
<message><location filename="../engine/geomodel/unit_logs.py"/><source>A length of {length:,.0f} in {count:,} holes has no row. It is taken as a unit called '{host}'.</source>
<translation>Un largo de {length:,.0f} en {count:,} sondajes no tiene fila. Se toma como una unidad llamada '{host}'.</translation></message>
<message><location filename="../engine/geomodel/unit_logs.py"/><source>The row of groups with '{name}' needs both cells.</source>
<translation>La fila de grupos con '{name}' necesita ambas celdas.</translation></message>
<message><location filename="../engine/geomodel/unit_logs.py"/><source>'{code}' is in two groups, or is grouped and ignored.</source>
<translation>'{code}' está en dos grupos, o está agrupado e ignorado.</translation></message>
<message><location filename="../engine/geomodel/unit_logs.py"/><source>These grouped or ignored codes are in no log: {names}.</source>
<translation>Estos códigos agrupados o ignorados no están en ningún mapeo: {names}.</translation></message>
<message><location filename="../engine/geomodel/unit_logs.py"/><source>These holes have no rows and are far from any listed core, so are left out: {holes}.</source>
<translation>Estos sondajes no tienen filas y están lejos de todo testigo listado, así que se omiten: {holes}.</translation></message>
<message><location filename="../engine/geomodel/unit_logs.py"/><source>The table lists {share:.0%} of the length of its holes, so it seems to list only the rocks of interest. If not, change 'Core that has no row'.</source>
<translation>La tabla lista el {share:.0%} del largo de sus sondajes, así que parece listar solo las rocas de interés. Si no es así, cambie 'Testigo que no tiene fila'.</translation></message>
<message><location filename="../engine/geomodel/unit_regions.py"/><source>It is built as an intrusion, not as a vein. {why}</source>
<translation>Se construye como intrusión, no como veta. {why}</translation></message>
<message><location filename="../engine/implicit/anisotropy.py"/><source>The ratio of the ranges along and across a surface must be 1 or more, not {ratio:g}.</source>
<translation>La razón entre los alcances a lo largo y a través de una superficie debe ser 1 o más, no {ratio:g}.</translation></message>
<message><location filename="../engine/implicit/anisotropy.py"/><source>Only points that have three coordinates can follow a surface.</source>
<translation>Solo los puntos con tres coordenadas pueden seguir una superficie.</translation></message>
<message><location filename="../engine/implicit/dips.py"/><source>Each dip and dip direction must be a number of degrees.</source>
<translation>Cada manteo y cada dirección de manteo debe ser un número de grados.</translation></message>
<message><location filename="../engine/implicit/function.py"/><source>There are no points to fit a surface to.</source>
<translation>No hay puntos a los que ajustar una superficie.</translation></message>
<message><location filename="../engine/implicit/function.py"/><source>Coordinates must have two columns, not shape {shape}.</source>
<translation>Las coordenadas deben tener dos columnas, no la forma {shape}.</translation></message>
<message><location filename="../engine/implicit/function.py"/><source>Places where points coincide but have different values: {count:,}. The surface takes the mean at each.</source>
<translation>Lugares donde coinciden puntos con valores distintos: {count:,}. La superficie toma la media en cada uno.</translation></message>
<message><location filename="../engine/implicit/function.py"/><source>Point {row} has a missing or infinite value.</source>
<translation>El punto {row} tiene un valor faltante o infinito.</translation></message>
<message><location filename="../engine/implicit/function.py"/><source>The tolerance must be greater than 0, not {value:g}.</source>
<translation>La tolerancia debe ser mayor que 0, no {value:g}.</translation></message>
<message><location filename="../engine/implicit/function.py"/><source>The smoothing must be 0 or more, not {value:g}.</source>
<translation>El suavizamiento debe ser 0 o más, no {value:g}.</translation></message>
<message><location filename="../engine/implicit/interpolant.py"/><source>The surface cannot be fitted to within {tolerance:g}. Allow a larger tolerance, or some smoothing.</source>
<translation>La superficie no se puede ajustar con una tolerancia de {tolerance:g}. Permita una tolerancia mayor o algo de suavizamiento.</translation></message>
<message><location filename="../engine/meshes/level_sections.py"/><source>A bench height of {height:g} would make over {limit:,} benches.</source>
<translation>Una altura de banco de {height:g} daría más de {limit:,} bancos.</translation></message>
<message><location filename="../engine/meshes/mesh.py"/><source>There are no triangles.</source>
<translation>No hay triángulos.</translation></message>
<message><location filename="../engine/meshes/mesh.py"/><source>Each face must have three vertices.</source>
<translation>Cada cara debe tener tres vértices.</translation></message>
<message><location filename="../engine/meshes/mesh.py"/><source>Face {face:,} has fewer than three vertices.</source>
<translation>La cara {face:,} tiene menos de tres vértices.</translation></message>
<message><location filename="../engine/meshes/mesh.py"/><source>A face refers to a vertex that does not exist: there are {count:,}.</source>
<translation>Una cara hace referencia a un vértice que no existe: hay {count:,}.</translation></message>
<message><location filename="../engine/meshes/no_data.py"/><source>{count:,} vertices are at an elevation of {code:g}, far from all the others, which looks like a code for no data. The first is at {place}. Delete them or give them their elevations. In a DEM, set that code as its no-data value.</source>
<translation>{count:,} vértices están a la cota {code:g}, lejos de todos los demás, lo que parece un código de dato ausente. El primero está en {place}. Elimínelos o asígneles su cota. En un MDE, declare ese código como su valor sin datos.</translation></message>
<message><location filename="../engine/meshes/repair.py"/><source>Welded {count:,} vertices on open edges to others within {tolerance:.3g}.</source>
<translation>Se soldaron {count:,} vértices de aristas abiertas con otros a no más de {tolerance:.3g}.</translation></message>
<message><location filename="../engine/meshes/repair.py"/><source>Welded {before:,} vertices into {after:,}.</source>
<translation>Se soldaron {before:,} vértices y quedaron {after:,}.</translation></message>
<message><location filename="../engine/meshes/repair.py"/><source>Every triangle has zero area.</source>
<translation>Todos los triángulos tienen área cero.</translation></message>
<message><location filename="../engine/meshes/repair.py"/><source>Removed {count:,} triangles of zero area.</source>
<translation>Se eliminaron {count:,} triángulos de área cero.</translation></message>
<message><location filename="../engine/meshes/repair.py"/><source>Shells that overlap share a face, as at {place}, and are wound against each other. It is not clear whether one is to be added or cut away. Export them as separate solids.</source>
<translation>Hay envolventes traslapadas que comparten una cara, como en {place}, y tienen orientaciones opuestas. No está claro si una se debe sumar o restar. Expórtelas como sólidos separados.</translation></message>
<message><location filename="../engine/meshes/repair.py"/><source>Removed {count:,} repeated triangles.</source>
<translation>Se eliminaron {count:,} triángulos repetidos.</translation></message>
<message><location filename="../engine/meshes/repair.py"/><source>Split {count:,} triangles to close cracks along their edges.</source>
<translation>Se dividieron {count:,} triángulos para cerrar grietas a lo largo de sus aristas.</translation></message>
<message><location filename="../engine/meshes/repair.py"/><source>The solid is not closed. Its openings are {share:.2%} of its area, and only up to {limit:.1%} is capped. It has {count:,} open edges, with their middles at {places}. Close it in the program that made it.</source>
<translation>El sólido no está cerrado. Sus aberturas son el {share:.2%} de su área, y solo se tapa hasta el {limit:.1%}. Tiene {count:,} aristas abiertas, con sus puntos medios en {places}. Ciérrelo en el programa que lo generó.</translation></message>
<message><location filename="../engine/meshes/repair.py"/><source>Holes capped: {count:,}, which are {share:.2g}% of the area, at {places}.</source>
<translation>Aberturas tapadas: {count:,}, que son el {share:.2g}% del área, en {places}.</translation></message>
<message><location filename="../engine/meshes/topology.py"/><source>The mesh is twisted, so that it has no inside and outside. The part at fault includes {place}. Rebuild it in the program that made it.</source>
<translation>La malla está torcida, de modo que no tiene interior ni exterior. La parte defectuosa incluye {place}. Reconstrúyala en el programa que la generó.</translation></message>
<message><location filename="../engine/meshes/vertical_sections.py"/><source>A section's line needs two points that are apart.</source>
<translation>La línea de una sección necesita dos puntos distintos.</translation></message>
<message><location filename="../engine/mining/block_values.py"/><source>A cost cannot be negative.</source>
<translation>Un costo no puede ser negativo.</translation></message>
<message><location filename="../engine/mining/block_values.py"/><source>The mining cost rises with depth. Give the elevation where it starts.</source>
<translation>El costo de mina aumenta con la profundidad. Indique la cota donde empieza.</translation></message>
<message><location filename="../engine/mining/block_values.py"/><source>Give the price of at least one metal.</source>
<translation>Indique el precio de al menos un metal.</translation></message>
<message><location filename="../engine/mining/block_values.py"/><source>'{field}' has two prices for the same blocks.</source>
<translation>'{field}' tiene dos precios para los mismos bloques.</translation></message>
<message><location filename="../engine/mining/block_values.py"/><source>The equivalent is a grade of the first metal, and '{field}' earns nothing. Put first a row with a recovery.</source>
<translation>La ley equivalente es una ley del primer metal, y '{field}' no aporta nada. Ponga primero una fila con recuperación.</translation></message>
<message><location filename="../engine/mining/block_values.py"/><source>'{field}' has no price in the domain '{domain}'. Add a row for that domain, or one with a blank domain. If the metal is not recovered there, give a recovery of 0.</source>
<translation>'{field}' no tiene precio en el dominio '{domain}'. Agregue una fila para ese dominio, o una con el dominio vacío. Si el metal no se recupera allí, indique una recuperación de 0.</translation></message>
<message><location filename="../engine/mining/crown_pillar.py"/><source>The crown pillar or the shapes are far too large for these blocks.</source>
<translation>El pilar corona o las formas son demasiado grandes para estos bloques.</translation></message>
<message><location filename="../engine/mining/crown_pillar.py"/><source>The topography covers none of the ore. Check its coordinates and its CRS.</source>
<translation>La topografía no cubre nada del mineral. Revise sus coordenadas y su SRC.</translation></message>
<message><location filename="../engine/mining/crown_pillar.py"/><source>The topography does not cover {count:,} blocks of ore. They are taken to be deep underground.</source>
<translation>La topografía no cubre {count:,} bloques de mineral. Se supone que están a gran profundidad.</translation></message>
<message><location filename="../engine/mining/grid_cells.py"/><source>There are no blocks.</source>
<translation>No hay bloques.</translation></message>
<message><location filename="../engine/mining/pit_frame.py"/><source>The blocks do not show where the ground is, so the rock above them cannot be counted. Give a topography. If you have none, 'Topography from collars' makes one.</source>
<translation>Los bloques no muestran dónde está el terreno, así que no se puede contar la roca que tienen encima. Indique una topografía. Si no tiene ninguna, 'Topografía desde los collares' crea una.</translation></message>
<message><location filename="../engine/mining/pit_frame.py"/><source>With walls as flat as {angle:g}°, the pit could reach {count[0]:,} x {count[1]:,} x {count[2]:,} blocks, and the limit is {limit:,}. Check the slope and the topography, or use 'Reblock' to make larger blocks.</source>
<translation>Con paredes de solo {angle:g}°, el rajo podría abarcar {count[0]:,} x {count[1]:,} x {count[2]:,} bloques, y el límite es {limit:,}. Revise el talud y la topografía, o use 'Rebloquear' para obtener bloques más grandes.</translation></message>
<message><location filename="../engine/mining/pit_frame.py"/><source>The topography is not over the blocks. Check its CRS.</source>
<translation>La topografía no está sobre los bloques. Revise su SRC.</translation></message>
<message><location filename="../engine/mining/pit_limits.py"/><source>No pit pays: no block is worth the waste above it. Check the prices, the costs and their units. A deep deposit may pay underground: try 'Mineable shapes'.</source>
<translation>Ningún rajo es rentable: ningún bloque vale el estéril que tiene encima. Revise los precios, los costos y sus unidades. Un yacimiento profundo puede ser rentable como mina subterránea: pruebe 'Formas explotables'.</translation></message>
<message><location filename="../engine/mining/pit_limits.py"/><source>The pit reaches the lowest bench of the blocks. If the ore goes deeper, make the block model deeper.</source>
<translation>El rajo llega al banco más bajo de los bloques. Si el mineral continúa en profundidad, profundice el modelo de bloques.</translation></message>
<message><location filename="../engine/mining/pit_limits.py"/><source>The pit passes through the sides of the model, and pays for no waste beyond them. Its value is too high and its strip ratio too low. Untick 'The pit may pass through the model's sides' to count that waste.</source>
<translation>El rajo atraviesa los costados del modelo, y no paga el estéril que queda más allá. Su valor es demasiado alto y su razón estéril/mineral, demasiado baja. Desmarque 'El rajo puede atravesar los costados del modelo' para contar ese estéril.</translation></message>
<message><location filename="../engine/mining/pit_limits.py"/><source>The pit reaches the polygons that limit it, and might be larger without them.</source>
<translation>El rajo llega a los polígonos que lo limitan, y sin ellos podría ser mayor.</translation></message>
<message><location filename="../engine/mining/pit_limits.py"/><source>{share:.0%} of the pit's area is beyond the topography. The ground there is taken to be level with the nearest part of the topography. Give a wider one.</source>
<translation>El {share:.0%} del área del rajo queda fuera de la topografía. Allí el terreno se supone al nivel de la parte más cercana de la topografía. Indique una más amplia.</translation></message>
<message><location filename="../engine/mining/pit_search.py"/><source>Each block depends on too many others. Check the slope.</source>
<translation>Cada bloque depende de demasiados otros. Revise el talud.</translation></message>
<message><location filename="../engine/mining/pits.py"/><source>Nested pits need each block's revenue and costs.</source>
<translation>Los rajos anidados necesitan los ingresos y los costos de cada bloque.</translation></message>
<message><location filename="../engine/mining/pits.py"/><source>Give from 1 to {most} revenue factors, each greater than 0.</source>
<translation>Indique de 1 a {most} factores de ingresos, todos mayores que 0.</translation></message>
<message><location filename="../engine/mining/pits.py"/><source>Give the values at the highest revenue factor as the highest values.</source>
<translation>Indique como valores máximos los del mayor factor de ingresos.</translation></message>
<message><location filename="../engine/mining/pits.py"/><source>The block at {place} has no usable value. Give waste its cost, as a negative value, and air a value of 0.</source>
<translation>El bloque en {place} no tiene un valor utilizable. Dé al estéril su costo, como valor negativo, y al aire un valor de 0.</translation></message>
<message><location filename="../engine/mining/pits.py"/><source>The block at {place} is worth {value:g}, beside which the cost of a usual block, {cost:g}, is lost in rounding. If that value is a code or a mistake, correct it.</source>
<translation>El bloque en {place} vale {value:g}, y a su lado el costo de un bloque habitual, {cost:g}, se pierde en el redondeo. Si ese valor es un código o un error, corríjalo.</translation></message>
<message><location filename="../engine/mining/price_checks.py"/><source>If it is right, tick 'Accept unusual prices', under the advanced parameters.</source>
<translation>Si es correcto, marque 'Aceptar precios inusuales', en los parámetros avanzados.</translation></message>
<message><location filename="../engine/mining/price_checks.py"/><source>{field}: A price of {price:,.10g} per {unit} does not fit {metal}, which sells for about {usual:,g} US dollars per {usual_unit}. Correct the price or its unit, and give the costs in the same currency. {overrule}</source>
<translation>{field}: Un precio de {price:,.10g} por {unit} no corresponde a {metal}, que se vende a unos {usual:,g} dólares estadounidenses por {usual_unit}. Corrija el precio o su unidad, e indique los costos en la misma moneda. {overrule}</translation></message>
<message><location filename="../engine/mining/price_checks.py"/><source>The prices of '{one}' and '{other}' are not in the same currency, or one has the wrong unit. Correct the price or its unit. {overrule}</source>
<translation>Los precios de '{one}' y '{other}' no están en la misma moneda, o uno tiene una unidad equivocada. Corrija el precio o su unidad. {overrule}</translation></message>
<message><location filename="../engine/mining/price_checks.py"/><source>The prices are about {rate:,.0f} times the usual ones in US dollars. That is right only if all the prices and costs are in another currency.</source>
<translation>Los precios son unas {rate:,.0f} veces los habituales en dólares estadounidenses. Eso es correcto solo si todos los precios y costos están en otra moneda.</translation></message>
<message><location filename="../engine/mining/price_checks.py"/><source>{field}: A price of {price:,.10g} per {unit} looks like one per {other}. {metal} sells for about {usual:.2g} US dollars per {unit}. Correct the price or its unit. {overrule}</source>
<translation>{field}: Un precio de {price:,.10g} por {unit} parece ser por {other}. {metal} se vende a unos {usual:.2g} dólares estadounidenses por {unit}. Corrija el precio o su unidad. {overrule}</translation></message>
<message><location filename="../engine/mining/price_checks.py"/><source>The NSR has a mean of {mean:,.6g} per tonne and reaches {highest:,.6g}, while mining and processing cost {costs:,.6g}. Check the unit of each price and of each grade, and give the costs in the currency of the prices. {overrule}</source>
<translation>El NSR tiene una media de {mean:,.6g} por tonelada y llega a {highest:,.6g}, mientras que la extracción y el proceso cuestan {costs:,.6g}. Revise la unidad de cada precio y de cada ley, e indique los costos en la moneda de los precios. {overrule}</translation></message>
<message><location filename="../engine/mining/price_checks.py"/><source>Each metal's share of the NSR: {shares}.</source>
<translation>Parte de cada metal en el NSR: {shares}.</translation></message>
<message><location filename="../engine/mining/price_checks.py"/><source>It earns almost nothing. Check the units of its grade and of its price.</source>
<translation>No aporta casi nada. Revise las unidades de su ley y de su precio.</translation></message>
<message><location filename="../engine/mining/prices.py"/><source>'{text}' is not a known unit of a price. Use lb, t (a metric tonne), oz (a troy ounce), g, kg or short ton.</source>
<translation>'{text}' no es una unidad de precio conocida. Use lb, t (tonelada métrica), oz (onza troy), g, kg o tonelada corta.</translation></message>
<message><location filename="../engine/mining/prices.py"/><source>The price must be greater than 0.</source>
<translation>El precio debe ser mayor que 0.</translation></message>
<message><location filename="../engine/mining/prices.py"/><source>The selling cost of {cost:g} must be from 0 to less than the price of {price:g}. Give both for one {unit} of metal.</source>
<translation>El costo de venta de {cost:g} debe ser 0 o más, y menor que el precio de {price:g}. Indique ambos por {unit} de metal.</translation></message>
<message><location filename="../engine/mining/prices.py"/><source>The recovery and the payable share are in %, up to 100, and one is {share:g}. For 90%, type 90 and not 0.9.</source>
<translation>La recuperación y la parte pagable van en %, hasta 100, y una es {share:g}. Para 90%, escriba 90 y no 0.9.</translation></message>
<message><location filename="../engine/mining/slopes.py"/><source>A slope of {angle:g}° cannot be mined. Give the wall's angle from the horizontal, above 0° and below 90°. Most pits have 35° to 55°.</source>
<translation>Un talud de {angle:g}° no se puede explotar. Indique el ángulo de la pared desde la horizontal, mayor que 0° y menor que 90°. La mayoría de los rajos tienen de 35° a 55°.</translation></message>
<message><location filename="../engine/mining/slopes.py"/><source>Give one slope for each azimuth. 0° and 360° are the same azimuth.</source>
<translation>Indique un talud por azimut. 0° y 360° son el mismo azimut.</translation></message>
<message><location filename="../engine/mining/slopes.py"/><source>At a slope of {angle:g}° each block depends on too many others. Check the slope, or check it over fewer benches.</source>
<translation>Con un talud de {angle:g}° cada bloque depende de demasiados otros. Revise el talud, o compruébelo en menos bancos.</translation></message>
<message><location filename="../engine/mining/stope_search.py"/><source>The cutoff of underground shapes must be greater than 0.</source>
<translation>La ley de corte de las formas subterráneas debe ser mayor que 0.</translation></message>
<message><location filename="../engine/mining/stope_search.py"/><source>A shape's least width, length and height must be greater than 0.</source>
<translation>El ancho mínimo, el largo y la altura de una forma deben ser mayores que 0.</translation></message>
<message><location filename="../engine/mining/stope_search.py"/><source>The pillar and the dilution must be 0 or more.</source>
<translation>El pilar y la dilución deben ser 0 o más.</translation></message>
<message><location filename="../engine/mining/stope_search.py"/><source>The shapes are out of scale with this model. Check their least width, length and height, which are in the unit of the coordinates.</source>
<translation>Las formas están fuera de escala para este modelo. Revise su ancho mínimo, su largo y su altura, que van en la unidad de las coordenadas.</translation></message>
<message><location filename="../engine/mining/stopes.py"/><source>No block reaches the cutoff of {cutoff:g}: the highest '{field}' is {highest:.4g}. Check the cutoff and its unit.</source>
<translation>Ningún bloque alcanza la ley de corte de {cutoff:g}: el mayor valor de '{field}' es {highest:.4g}. Revise la ley de corte y su unidad.</translation></message>
<message><location filename="../engine/mining/valued_rock.py"/><source>The pit needs rock that has no value in the layer, and the other values do not show what waste costs. Give the 'Cost of mining a tonne of waste', or make the values with 'Block values'.</source>
<translation>El rajo necesita roca que no tiene valor en la capa, y los demás valores no muestran cuánto cuesta el estéril. Indique el 'Costo de extraer una tonelada de estéril', o calcule los valores con 'Valorizar bloques'.</translation></message>
<message><location filename="../engine/resources/block_spool.py"/><source>The blocks could not be set aside in {folder}: {problem}. Make room there, or choose another temporary folder in Processing's options.</source>
<translation>No se pudieron apartar los bloques en {folder}: {problem}. Libere espacio allí, o elija otra carpeta temporal en las opciones de Procesos.</translation></message>
<message><location filename="../engine/resources/change_terms.py"/><source>Ground gained</source>
<translation>Terreno ganado</translation></message>
<message><location filename="../engine/resources/change_terms.py"/><source>Ground lost</source>
<translation>Terreno perdido</translation></message>
<message><location filename="../engine/resources/classes.py"/><source>Measured</source>
<translation>Medido</translation></message>
<message><location filename="../engine/resources/classes.py"/><source>Indicated</source>
<translation>Indicado</translation></message>
<message><location filename="../engine/resources/classes.py"/><source>Inferred</source>
<translation>Inferido</translation></message>
<message><location filename="../engine/resources/classification.py"/><source>Drill spacing needs the samples' hole field.</source>
<translation>El espaciamiento de sondajes requiere el campo de sondaje de las muestras.</translation></message>
<message><location filename="../engine/resources/classification.py"/><source>Drill spacing needs at least three holes.</source>
<translation>El espaciamiento de sondajes requiere al menos tres sondajes.</translation></message>
<message><location filename="../engine/resources/density.py"/><source>No rock has a density of {value:,.6g} t/m³. Correct the value or its unit: 2.7 t/m³ is 2,700 kg/m³, 0.0843 short tons/ft³ or 11.9 ft³/short ton.</source>
<translation>Ninguna roca tiene una densidad de {value:,.6g} t/m³. Corrija el valor o su unidad: 2.7 t/m³ son 2700 kg/m³, 0.0843 toneladas cortas/ft³ u 11.9 ft³/tonelada corta.</translation></message>
<message><location filename="../engine/resources/density.py"/><source>The density must be greater than 0.</source>
<translation>La densidad debe ser mayor que 0.</translation></message>
<message><location filename="../engine/resources/density.py"/><source>A density is missing or negative.</source>
<translation>Falta una densidad, o es negativa.</translation></message>
<message><location filename="../engine/resources/density.py"/><source>{count:,} blocks have no density in '{field}', and take {value:g}.</source>
<translation>{count:,} bloques no tienen densidad en '{field}', y toman {value:g}.</translation></message>
<message><location filename="../engine/resources/density.py"/><source>{count:,} blocks have a density of 0, and so no tonnes. If 0 stands for missing, make it NULL.</source>
<translation>{count:,} bloques tienen densidad 0 y, por lo tanto, no tienen toneladas. Si 0 significa sin dato, cámbielo a NULL.</translation></message>
<message><location filename="../engine/resources/density.py"/><source>{count:,} blocks have a density outside 1 to 6 t/m³: the densities run from {least:.4g} to {most:.4g} t/m³. Check the density unit.</source>
<translation>{count:,} bloques tienen una densidad fuera del rango de 1 a 6 t/m³: las densidades van de {least:.4g} a {most:.4g} t/m³. Revise la unidad de densidad.</translation></message>
<message><location filename="../engine/resources/geometric_error.py"/><source>The geometric error needs a cutoff.</source>
<translation>El error geométrico requiere una ley de corte.</translation></message>
<message><location filename="../engine/resources/grade_check.py"/><source>{column}: Row {row} has {grade:g} {unit}, which is more metal than rock. State the grade's true unit, or correct the value.</source>
<translation>{column}: La fila {row} tiene {grade:g} {unit}, que es más metal que roca. Indique la unidad verdadera de la ley, o corrija el valor.</translation></message>
<message><location filename="../engine/resources/grade_check.py"/><source>In {unit}, '{name}' gives more metal than rock. State the grade's true unit.</source>
<translation>En {unit}, '{name}' da más metal que roca. Indique la unidad verdadera de la ley.</translation></message>
<message><location filename="../engine/resources/grade_check.py"/><source>{count:,} blocks have a negative grade, which is kept.</source>
<translation>{count:,} bloques tienen una ley negativa, que se conserva.</translation></message>
<message><location filename="../engine/resources/model_change.py"/><source>The blocks do not add up to the totals that were given for them.</source>
<translation>Los bloques no suman los totales que se dieron para ellos.</translation></message>
<message><location filename="../engine/resources/reblock.py"/><source>The old blocks would be cut into over {limit:,} pieces, which is the limit with {fields:,} grades and codes. Check the new size, or take fewer fields or blocks.</source>
<translation>Los bloques antiguos se cortarían en más de {limit:,} trozos, que es el límite con {fields:,} leyes y códigos. Revise el nuevo tamaño, o use menos campos o menos bloques.</translation></message>
<message><location filename="../engine/resources/reblock.py"/><source>No block has any volume.</source>
<translation>Ningún bloque tiene volumen.</translation></message>
<message><location filename="../engine/resources/reblock.py"/><source>Blocks overlap, as in the cell at {place}, so they would be counted twice.</source>
<translation>Hay bloques traslapados, como en la celda de {place}, por lo que se contarían dos veces.</translation></message>
<message><location filename="../engine/resources/reblock.py"/><source>The blocks have different azimuths, so they are not one model.</source>
<translation>Los bloques tienen azimuts distintos, por lo que no son un solo modelo.</translation></message>
<message><location filename="../engine/resources/rock.py"/><source>A volume or a tonnage is missing or negative.</source>
<translation>Un volumen o un tonelaje falta o es negativo.</translation></message>
<message><location filename="../engine/resources/statement.py"/><source>A statement needs a cutoff, on one of its grades.</source>
<translation>Una declaración requiere una ley de corte sobre una de sus leyes.</translation></message>
<message><location filename="../engine/resources/statement.py"/><source>A statement cannot be grouped by '{name}'.</source>
<translation>Una declaración no se puede agrupar por '{name}'.</translation></message>
<message><location filename="../engine/runtime/dask_cluster.py"/><source>Computing on the cluster at {address}: {workers} workers with {threads} threads.</source>
<translation>Calculando en el clúster de {address}: {workers} nodos con {threads} hilos.</translation></message>
<message><location filename="../engine/runtime/dask_cluster.py"/><source>The cluster at {address} cannot be used: {reason}. To compute on this machine, clear the address under Settings &gt; Options &gt; Processing &gt; Providers &gt; OreKrige.</source>
<translation>No se puede usar el clúster de {address}: {reason}. Para calcular en este equipo, borre la dirección en Configuración &gt; Opciones &gt; Procesos &gt; Proveedores &gt; OreKrige.</translation></message>
<message><location filename="../engine/runtime/dask_cluster.py"/><source>it does not answer</source>
<translation>no responde</translation></message>
<message><location filename="../engine/runtime/dask_cluster.py"/><source>it has no address</source>
<translation>no tiene dirección</translation></message>
<message><location filename="../engine/runtime/dask_cluster.py"/><source>it has no workers</source>
<translation>no tiene nodos de cálculo</translation></message>
<message><location filename="../engine/runtime/dask_cluster.py"/><source>OreKrige is missing or is another version on {workers}, so install there the wheel of this one</source>
<translation>OreKrige falta o es de otra versión en {workers}, así que instale allí el paquete wheel de esta</translation></message>
<message><location filename="../engine/runtime/dask_cluster.py"/><source>the connection was lost</source>
<translation>se perdió la conexión</translation></message>
<message><location filename="../engine/runtime/package_trial.py"/><source>it crashes Python</source>
<translation>hace que Python se cierre</translation></message>
<message><location filename="../engine/runtime/required_packages.py"/><source>OreKrige cannot run in this QGIS, because the way it is signed makes macOS forbid the code that numba compiles. Use another build of QGIS, such as conda-forge's.</source>
<translation>OreKrige no puede funcionar en este QGIS, porque su firma hace que macOS prohíba el código que compila numba. Use otra distribución de QGIS, como la de conda-forge.</translation></message>
<message><location filename="../engine/runtime/required_packages.py"/><source>{message}</source>
<translation>{message}</translation></message>
<message><location filename="../engine/runtime/required_packages.py"/><source>{fault} {remedy}</source>
<translation>{fault} {remedy}</translation></message>
<message><location filename="../engine/runtime/required_packages.py"/><source>OreKrige needs version {oldest} or later of the Python package {package}, and this QGIS has {version}.</source>
<translation>OreKrige necesita la versión {oldest} o posterior del paquete de Python {package}, y este QGIS tiene la {version}.</translation></message>
<message><location filename="../engine/runtime/required_packages.py"/><source>OreKrige needs the Python package {package}, which this QGIS lacks.</source>
<translation>OreKrige necesita el paquete de Python {package}, que falta en este QGIS.</translation></message>
<message><location filename="../engine/runtime/required_packages.py"/><source>OreKrige needs the Python package {package}, which does not work in this QGIS ({reason}).</source>
<translation>OreKrige necesita el paquete de Python {package}, que no funciona en este QGIS ({reason}).</translation></message>
<message><location filename="../engine/runtime/required_packages.py"/><source>Restart QGIS, to use the new {names}.</source>
<translation>Reinicie QGIS para usar la nueva versión de {names}.</translation></message>
<message><location filename="../engine/runtime/required_packages.py"/><source>QGIS is built on its numpy, so install a newer QGIS or system.</source>
<translation>QGIS está compilado con su propio numpy, así que instale un QGIS o un sistema más reciente.</translation></message>
<message><location filename="../engine/runtime/required_packages.py"/><source>Plugins &gt; OreKrige &gt; Check the Python packages offers to download it. {steps}</source>
<translation>Complementos &gt; OreKrige &gt; Comprobar los paquetes de Python ofrece descargarlo. {steps}</translation></message>
<message><location filename="../engine/runtime/required_packages.py"/><source>in the OSGeo4W Shell run: {pip}</source>
<translation>ejecute en OSGeo4W Shell: {pip}</translation></message>
<message><location filename="../engine/runtime/required_packages.py"/><source>tick python3-{package} in OSGeo4W Setup, or {other}</source>
<translation>marque python3-{package} en OSGeo4W Setup, o {other}</translation></message>
<message><location filename="../engine/runtime/required_packages.py"/><source>To install it by hand, do one of these, and restart QGIS.
Windows: {windows}
macOS: in Terminal, with the python that is inside QGIS.app, run: {pip}
Debian or Ubuntu, if its version is {oldest} or later: sudo apt install python3-{package}
conda: conda install -c conda-forge {package}</source>
<translation>Para instalarlo a mano, haga una de estas cosas y reinicie QGIS.
Windows: {windows}
macOS: en Terminal, con el python que está dentro de QGIS.app, ejecute: {pip}
Debian o Ubuntu, si su versión es la {oldest} o posterior: sudo apt install python3-{package}
conda: conda install -c conda-forge {package}</translation></message>
<message><location filename="../engine/samples/drilled_ground.py"/><source>With no domain, only drilled ground counts: up to {margin:.4g} out from the holes, {past:.4g} past their ends, and {gap:.4g} from a sample between them.</source>
<translation>Sin dominio, solo cuenta la zona perforada: hasta {margin:.4g} hacia fuera de los sondajes, {past:.4g} más allá de su fondo, y {gap:.4g} de una muestra entre ellos.</translation></message>
<message><location filename="../engine/samples/samples.py"/><source>Every sample's weight must be 0 or more.</source>
<translation>El peso de cada muestra debe ser 0 o más.</translation></message>
<message><location filename="../engine/samples/samples.py"/><source>'{name}' has an infinite value.</source>
<translation>'{name}' tiene un valor infinito.</translation></message>
<message><location filename="../engine/samples/samples.py"/><source>Every sample's length must be greater than 0.</source>
<translation>La longitud de cada muestra debe ser mayor que 0.</translation></message>
<message><location filename="../engine/search/neighbours.py"/><source>The search takes at most {limit:,} samples.</source>
<translation>La búsqueda admite como máximo {limit:,} muestras.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>A pass's factor on the radii must be greater than 0.</source>
<translation>El factor de los radios de una pasada debe ser mayor que 0.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>A search's minima and maxima cannot be negative.</source>
<translation>Los mínimos y máximos de una búsqueda no pueden ser negativos.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>There are only 8 octants, not {count}.</source>
<translation>Solo hay 8 octantes, no {count}.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>The search needs at least {least} samples but allows at most {most}. Lower a minimum or raise a maximum.</source>
<translation>La búsqueda exige al menos {least} muestras, pero admite como máximo {most}. Baje un mínimo o suba un máximo.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>The minimum for an octant is above its maximum.</source>
<translation>El mínimo por octante es mayor que su máximo.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>The search has a rule about holes, but the samples' holes are not known. Choose the hole field, or set the rule to 0.</source>
<translation>La búsqueda tiene una regla sobre sondajes, pero no se conocen los sondajes de las muestras. Elija el campo de sondaje o ponga la regla en 0.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>There are only {count} samples, so that is the minimum.</source>
<translation>Solo hay {count} muestras, por lo que ese es el mínimo.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>all</source>
<translation>todas las</translation></message>
<message><location filename="../engine/search/rules.py"/><source>any distance, {p.min_samples} to {most} samples</source>
<translation>cualquier distancia, de {p.min_samples} a {most} muestras</translation></message>
<message><location filename="../engine/search/rules.py"/><source>radii x {p.factor:g}, {p.min_samples} to {most} samples</source>
<translation>radios x {p.factor:g}, de {p.min_samples} a {most} muestras</translation></message>
<message><location filename="../engine/search/rules.py"/><source>at most {count} from a hole</source>
<translation>como máximo {count} por sondaje</translation></message>
<message><location filename="../engine/search/rules.py"/><source>at least {count} holes</source>
<translation>al menos {count} sondajes</translation></message>
<message><location filename="../engine/search/rules.py"/><source>at most {count} in an octant</source>
<translation>como máximo {count} por octante</translation></message>
<message><location filename="../engine/search/rules.py"/><source>at least {p.min_per_octant} in {p.min_octants} octants</source>
<translation>al menos {p.min_per_octant} en {p.min_octants} octantes</translation></message>
<message><location filename="../engine/search/rules.py"/><source>Restricting high grades needs both a grade and a distance.</source>
<translation>Para restringir las leyes altas se requieren una ley y una distancia.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>A cap, and a distance for high grades or a soft boundary, must be over 0.</source>
<translation>La ley tope, y la distancia para leyes altas o para una frontera blanda, deben ser mayores que 0.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>A search needs at least one pass.</source>
<translation>Una búsqueda requiere al menos una pasada.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>A search radius must be finite and greater than 0, not {value:g}. Leave it empty for the default.</source>
<translation>Un radio de búsqueda debe ser finito y mayor que 0, no {value:g}. Déjelo vacío para usar el predeterminado.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>The radii are the ranges x {scale:.2g}, to suit the holes' spacing.</source>
<translation>Los radios son los alcances x {scale:.2g}, para ajustarse al espaciamiento de los sondajes.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>Too few samples to judge their spacing, so the search has no radius.</source>
<translation>Hay muy pocas muestras para evaluar su espaciamiento, por lo que la búsqueda no tiene radio.</translation></message>
<message><location filename="../engine/search/rules.py"/><source>The data are about {spacing:g} apart. The radius is twice that.</source>
<translation>Los datos distan cerca de {spacing:g} entre sí. El radio es el doble.</translation></message>
<message><location filename="../engine/search/sample_groups.py"/><source>There is no variogram, so it is not estimated.</source>
<translation>No hay variograma, por lo que no se estima.</translation></message>
<message><location filename="../engine/search/sample_groups.py"/><source>{count:,} samples over {s.high_grade:g} serve only within {s.high_distance:g}.</source>
<translation>{count:,} muestras sobre {s.high_grade:g} se usan solo hasta una distancia de {s.high_distance:g}.</translation></message>
<message><location filename="../engine/search/sample_groups.py"/><source>{count:,} samples. Search radii {radii}.</source>
<translation>{count:,} muestras. Radios de búsqueda {radii}.</translation></message>
<message><location filename="../engine/search/sample_groups.py"/><source>Pass {number}: {rule}.</source>
<translation>Pasada {number}: {rule}.</translation></message>
<message><location filename="../engine/search/sample_groups.py"/><source>{count:,} values are capped at {cap:g}.</source>
<translation>{count:,} valores se acotan a {cap:g}.</translation></message>
<message><location filename="../engine/search/sample_groups.py"/><source>{count:,} samples at {places:,} shared places were merged, weighted by length. The first is at {first}.</source>
<translation>Se fusionaron {count:,} muestras en {places:,} ubicaciones compartidas, ponderadas por longitud. La primera está en {first}.</translation></message>
<message><location filename="../engine/simulation/block_model.py"/><source>No block was simulated. Check the domains, and the search's minima.</source>
<translation>No se simuló ningún bloque. Revise los dominios y los mínimos de la búsqueda.</translation></message>
<message><location filename="../engine/simulation/block_model.py"/><source>Simulated {count:,} of {total:,} blocks. Mean {mean:.5g}.</source>
<translation>Se simularon {count:,} de {total:,} bloques. Media {mean:.5g}.</translation></message>
<message><location filename="../engine/simulation/checks.py"/><source>{share:.0%} of the blocks are over two hole spacings from any sample. Their grades come mostly from the histogram, which may not hold there.</source>
<translation>El {share:.0%} de los bloques está a más de dos espaciamientos de sondajes de toda muestra. Sus leyes provienen sobre todo del histograma, que puede no valer allí.</translation></message>
<message><location filename="../engine/simulation/checks.py"/><source>kriging's</source>
<translation>la del kriging</translation></message>
<message><location filename="../engine/simulation/checks.py"/><source>the nearest neighbour's</source>
<translation>la del vecino más cercano</translation></message>
<message><location filename="../engine/simulation/checks.py"/><source>The realisations' mean is {ours:.4g}, and {whose} is {theirs:.4g}. Check the declustering, the domains and any outliers.</source>
<translation>La media de las realizaciones es {ours:.4g}, y {whose} es {theirs:.4g}. Revise el desagrupamiento, los dominios y los valores atípicos.</translation></message>
<message><location filename="../engine/simulation/checks.py"/><source>In the best-drilled blocks the realisations' mean is {ours:.4g}, and kriging's is {theirs:.4g}. The domain may hold a richer and a poorer part. Split it.</source>
<translation>En los bloques mejor perforados, la media de las realizaciones es {ours:.4g}, y la del kriging es {theirs:.4g}. El dominio puede tener una parte más rica y otra más pobre. Divídalo.</translation></message>
<message><location filename="../engine/simulation/checks.py"/><source>Along {axis}, the data's variogram is {short:.0%} under the model. Grades may carry further than modelled, which would understate the risk of totals.</source>
<translation>En {axis}, el variograma de los datos queda un {short:.0%} bajo el modelo. Las leyes pueden tener más continuidad que la modelada, lo que subestimaría el riesgo de los totales.</translation></message>
<message><location filename="../engine/simulation/checks.py"/><source>The 80% intervals hold {share:.0%} of the held-out samples. Check the variogram.</source>
<translation>Los intervalos del 80% contienen el {share:.0%} de las muestras excluidas. Revise el variograma.</translation></message>
<message><location filename="../engine/simulation/histogram.py"/><source>Simulated points lie from {t.least:.4g} to {t.most:.4g}.</source>
<translation>Los puntos simulados van de {t.least:.4g} a {t.most:.4g}.</translation></message>
<message><location filename="../engine/simulation/histogram.py"/><source>The values cannot be normal scores: {share:.0%} are negative, and about half should be. For grades, untick 'The samples are normal scores'. For scores, transform each domain by itself.</source>
<translation>Los valores no pueden ser gaussianos: el {share:.0%} son negativos, y debería serlo cerca de la mitad. Si son leyes, desmarque 'Las muestras son valores gaussianos'. Si son valores gaussianos, transforme cada dominio por separado.</translation></message>
<message><location filename="../engine/simulation/histogram.py"/><source>The values cannot be normal scores: their mean is {mean:.3g} and their variance {variance:.3g}, and these should be about 0 and 1. For grades, untick 'The samples are normal scores'. For scores, transform each domain by itself.</source>
<translation>Los valores no pueden ser gaussianos: su media es {mean:.3g} y su varianza {variance:.3g}, y deberían ser cercanas a 0 y 1. Si son leyes, desmarque 'Las muestras son valores gaussianos'. Si son valores gaussianos, transforme cada dominio por separado.</translation></message>
<message><location filename="../engine/simulation/hypotheses.py"/><source>Fitted {model}.</source>
<translation>Se ajustó {model}.</translation></message>
<message><location filename="../engine/simulation/hypotheses.py"/><source>A third of the realisations take {less}, and a third {more}.</source>
<translation>Un tercio de las realizaciones usa {less}, y un tercio {more}.</translation></message>
<message><location filename="../engine/simulation/hypotheses.py"/><source>Simulation needs a variogram with a sill. Replace the linear or power structure by a spherical one with a long range.</source>
<translation>La simulación requiere un variograma con meseta. Reemplace la estructura lineal o de potencia por una esférica de gran alcance.</translation></message>
<message><location filename="../engine/simulation/hypotheses.py"/><source>The variogram is smooth and has no nugget, so it would give wild grades between the samples. Add a small nugget, or use a spherical or an exponential structure.</source>
<translation>El variograma es suave y no tiene efecto pepita, así que daría leyes erráticas entre las muestras. Agregue un efecto pepita pequeño, o use una estructura esférica o exponencial.</translation></message>
<message><location filename="../engine/simulation/hypotheses.py"/><source>The variogram's sill is {sill:g}, and that of normal scores is 1, so it is scaled to 1. If it is the grades' own, fit one to their normal scores, or give none.</source>
<translation>La meseta del variograma es {sill:g}, y la de los valores gaussianos es 1, por lo que se escala a 1. Si es el variograma de las leyes, ajuste uno a sus valores gaussianos o no indique ninguno.</translation></message>
<message><location filename="../engine/simulation/hypotheses.py"/><source>The variogram's sill is {sill:g}, and that of normal scores is 1, so it is not their variogram. Give that of the scores, or give none to have one fitted.</source>
<translation>La meseta del variograma es {sill:g}, y la de los valores gaussianos es 1, así que no es su variograma. Indique el de los valores gaussianos, o no indique ninguno para que se ajuste uno.</translation></message>
<message><location filename="../engine/simulation/hypotheses.py"/><source>The variogram's sill is {sill:g}, and that of normal scores is 1.</source>
<translation>La meseta del variograma es {sill:g}, y la de los valores gaussianos es 1.</translation></message>
<message><location filename="../engine/simulation/method.py"/><source>LU, mean score, block support (recommended)</source>
<translation>LU, valor gaussiano medio, soporte de bloque (recomendada)</translation></message>
<message><location filename="../engine/simulation/method.py"/><source>LU, score of the mean grade, block support</source>
<translation>LU, valor gaussiano de la ley media, soporte de bloque</translation></message>
<message><location filename="../engine/simulation/method.py"/><source>Node by node, mean score, block support</source>
<translation>Nodo a nodo, valor gaussiano medio, soporte de bloque</translation></message>
<message><location filename="../engine/simulation/method.py"/><source>LU, mean score, point support</source>
<translation>LU, valor gaussiano medio, soporte puntual</translation></message>
<message><location filename="../engine/simulation/method.py"/><source>LU, score of the mean grade, point support</source>
<translation>LU, valor gaussiano de la ley media, soporte puntual</translation></message>
<message><location filename="../engine/simulation/method.py"/><source>Node by node, mean score, point support</source>
<translation>Nodo a nodo, valor gaussiano medio, soporte puntual</translation></message>
<message><location filename="../engine/simulation/method.py"/><source>Base case: points, averaged into blocks</source>
<translation>Caso base: puntos, promediados en bloques</translation></message>
<message><location filename="../engine/simulation/method.py"/><source>Block LU: each block by itself</source>
<translation>LU por bloque: cada bloque por separado</translation></message>
<message><location filename="../engine/simulation/method.py"/><source>A simulated block takes at most {limit} nodes, and 0 to 1,000 earlier blocks.</source>
<translation>Un bloque simulado admite como máximo {limit} nodos, y de 0 a 1 000 bloques previos.</translation></message>
<message><location filename="../engine/simulation/method.py"/><source>No block conditions another, so each block's own figures hold, but the risk of any total is far too small.</source>
<translation>Ningún bloque condiciona a otro, por lo que las cifras de cada bloque son válidas, pero el riesgo de cualquier total queda muy subestimado.</translation></message>
<message><location filename="../engine/simulation/method.py"/><source>This variant is for comparison. It biases the grades or understates the risk of totals, so report from the recommended one.</source>
<translation>Esta variante es para comparar. Sesga las leyes o subestima el riesgo de los totales, así que informe con la recomendada.</translation></message>
<message><location filename="../engine/simulation/method.py"/><source>The mean and the variogram are taken as known, which understates the risk of totals.</source>
<translation>La media y el variograma se toman como conocidos, lo que subestima el riesgo de los totales.</translation></message>
<message><location filename="../engine/simulation/method.py"/><source>The realisations are unconditional, so they are not of this deposit.</source>
<translation>Las realizaciones son no condicionales, así que no corresponden a este yacimiento.</translation></message>
<message><location filename="../engine/simulation/risk.py"/><source>{groups:,} groups are too many for {count:,} realisations. Choose a coarser grouping field.</source>
<translation>{groups:,} grupos son demasiados para {count:,} realizaciones. Elija un campo de agrupación con menos valores.</translation></message>
<message><location filename="../engine/simulation/risk.py"/><source>{count} realisations are too few for an interval. Use 50 or more.</source>
<translation>{count} realizaciones son muy pocas para un intervalo. Use 50 o más.</translation></message>
<message><location filename="../engine/simulation/risk.py"/><source>A grade of {grade:g} in {tonnes:g} t is too much to add up. If it is a code for no value, make it NULL.</source>
<translation>Una ley de {grade:g} en {tonnes:g} t es demasiado para sumarla. Si es un código de dato ausente, cámbielo a NULL.</translation></message>
<message><location filename="../engine/simulation/simulation.py"/><source>No variogram could be fitted. {problem}</source>
<translation>No se pudo ajustar un variograma. {problem}</translation></message>
<message><location filename="../engine/simulation/simulation.py"/><source>{count:,} realisations of {blocks:,} blocks cannot be made: the product must be from 1 to {limit:,}. Limit the blocks to a domain or a pit, or ask for fewer.</source>
<translation>No se pueden generar {count:,} realizaciones de {blocks:,} bloques: el producto debe estar entre 1 y {limit:,}. Limite los bloques a un dominio o a un rajo, o pida menos realizaciones.</translation></message>
<message><location filename="../engine/simulation/simulation.py"/><source>The variogram is the grades' own, so their scores take {model}.</source>
<translation>El variograma es el de las leyes, así que sus valores gaussianos toman {model}.</translation></message>
<message><location filename="../engine/simulation/simulation.py"/><source>There are only {count} samples. Their histogram is taken as certain, so the risk is understated.</source>
<translation>Solo hay {count} muestras. Su histograma se da por cierto, por lo que se subestima el riesgo.</translation></message>
<message><location filename="../engine/simulation/simulation.py"/><source>The search reaches only {share:.0%} of the range. Continuity beyond it is lost, which understates the risk of totals. Lengthen the radii, or leave them empty.</source>
<translation>La búsqueda llega solo al {share:.0%} del alcance. La continuidad más allá se pierde, lo que subestima el riesgo de los totales. Aumente los radios o déjelos vacíos.</translation></message>
<message><location filename="../engine/statistics/capping.py"/><source>Capping is for grades, and there are negative values.</source>
<translation>El acotamiento es para leyes, y hay valores negativos.</translation></message>
<message><location filename="../engine/statistics/cell_declustering.py"/><source>A cell's ratios must be greater than 0, with 1 to 1,000 origins.</source>
<translation>Las razones de una celda deben ser mayores que 0, con 1 a 1 000 orígenes.</translation></message>
<message><location filename="../engine/statistics/cell_declustering.py"/><source>The cell size must be greater than 0.</source>
<translation>El tamaño de celda debe ser mayor que 0.</translation></message>
<message><location filename="../engine/statistics/cell_declustering.py"/><source>The smallest cell must be greater than 0, and no larger than the largest.</source>
<translation>La celda más pequeña debe ser mayor que 0 y no superar a la más grande.</translation></message>
<message><location filename="../engine/statistics/cell_declustering.py"/><source>By the ground nearest to each sample, the mean is {mean:.5g}.</source>
<translation>Según el terreno más cercano a cada muestra, la media es {mean:.5g}.</translation></message>
<message><location filename="../engine/statistics/cell_declustering.py"/><source>No cell size comes within 5% of that, so the mean depends on the method. With a block model of the domain, 'Decluster by nearest-neighbour volume' settles it.</source>
<translation>Ningún tamaño de celda queda a menos del 5% de ese valor, así que la media depende del método. Con un modelo de bloques del dominio, 'Desagrupar por volumen del vecino más cercano' lo resuelve.</translation></message>
<message><location filename="../engine/statistics/cell_declustering.py"/><source>Weighted by the ground nearest to each sample, the mean goes from {naive:.5g} to {mean:.5g}.</source>
<translation>Al ponderar por el terreno más cercano a cada muestra, la media pasa de {naive:.5g} a {mean:.5g}.</translation></message>
<message><location filename="../engine/statistics/cell_declustering.py"/><source>With cells of {size:g}, the mean goes from {naive:.5g} to {mean:.5g}.</source>
<translation>Con celdas de {size:g}, la media pasa de {naive:.5g} a {mean:.5g}.</translation></message>
<message><location filename="../engine/statistics/cell_declustering.py"/><source>The size taken is the largest tried, so the mean has not settled. Choose a size from the report's curve.</source>
<translation>El tamaño tomado es el mayor de los probados, así que la media no se ha estabilizado. Elija un tamaño en la curva del informe.</translation></message>
<message><location filename="../engine/statistics/contacts.py"/><source>No samples of two domains are within {reach:g} of each other. Check the domain field, or widen the classes.</source>
<translation>No hay muestras de dos dominios a {reach:g} o menos entre sí. Revise el campo de dominio o amplíe las clases.</translation></message>
<message><location filename="../engine/statistics/domain_caps.py"/><source>There are too few different grades to suggest a cap.</source>
<translation>Hay muy pocas leyes distintas para sugerir una ley tope.</translation></message>
<message><location filename="../engine/statistics/domain_caps.py"/><source>The tail does not break up, so no cap is suggested.</source>
<translation>La cola no se disgrega, así que no se sugiere ley tope.</translation></message>
<message><location filename="../engine/statistics/domain_caps.py"/><source>The break in the tail suggests a cap of {cap:g}, which would cut {count:,} samples and {share:.2f}% of the metal.</source>
<translation>El quiebre de la cola sugiere una ley tope de {cap:g}, que acotaría {count:,} muestras y quitaría el {share:.2f}% del metal.</translation></message>
<message><location filename="../engine/statistics/domain_caps.py"/><source>{cost} They are in: {holes}.</source>
<translation>{cost} Están en: {holes}.</translation></message>
<message><location filename="../engine/statistics/domain_caps.py"/><source>A cap of {cap:.6g} cuts {row[capped]:,} samples and {row[metal_lost_pct]:.2f}% of the metal.</source>
<translation>Una ley tope de {cap:.6g} acota {row[capped]:,} muestras y quita el {row[metal_lost_pct]:.2f}% del metal.</translation></message>
<message><location filename="../engine/statistics/normal_scores.py"/><source>{share:.0%} of the samples are {value:g}, so their scores say nothing of their order. If they are barren rock, give it a domain of its own.</source>
<translation>El {share:.0%} de las muestras vale {value:g}, por lo que sus valores gaussianos no dicen nada de su orden. Si son roca estéril, asígneles un dominio propio.</translation></message>
<message><location filename="../engine/statistics/normal_scores.py"/><source>A normal score table needs values that rise with their scores.</source>
<translation>Una tabla de valores gaussianos requiere valores que crezcan junto con los gaussianos.</translation></message>
<message><location filename="../engine/statistics/normal_scores.py"/><source>The tails must reach past the data, which run from {low:g} to {high:g}.</source>
<translation>Las colas deben extenderse más allá de los datos, que van de {low:g} a {high:g}.</translation></message>
<message><location filename="../engine/statistics/normal_scores.py"/><source>The weights are all 0.</source>
<translation>Todos los pesos son 0.</translation></message>
<message><location filename="../engine/statistics/volume_declustering.py"/><source>The declustered mean is {mean:.5g}.</source>
<translation>La media desagrupada es {mean:.5g}.</translation></message>
<message><location filename="../engine/statistics/volume_declustering.py"/><source>{count:,} of {total:,} samples have a weight of 0. They are outside the model, or need more discretisation points.</source>
<translation>{count:,} de {total:,} muestras tienen un peso de 0. Están fuera del modelo o necesitan más puntos de discretización.</translation></message>
<message><location filename="../engine/validation/cross_validation.py"/><source>Cross-validation needs 1 x 1 x 1 nodes, and at least 2 folds.</source>
<translation>La validación cruzada requiere 1 x 1 x 1 nodos y al menos 2 grupos.</translation></message>
<message><location filename="../engine/validation/cross_validation.py"/><source>Leaving out holes needs at least two. Choose the hole field, or leave out samples.</source>
<translation>Para excluir sondajes se requieren al menos dos. Elija el campo de sondaje o excluya muestras.</translation></message>
<message><location filename="../engine/validation/model_check.py"/><source>The mean is {off:+.1f}% from nearest neighbour's, beyond the usual 5%.</source>
<translation>La media difiere {off:+.1f}% de la del vecino más cercano, más que el 5% habitual.</translation></message>
<message><location filename="../engine/validation/model_check.py"/><source>The mean is {off:+.1f}% from the declustered samples', beyond the usual 10%.</source>
<translation>La media difiere {off:+.1f}% de la de las muestras desagrupadas, más que el 10% habitual.</translation></message>
<message><location filename="../engine/validation/model_check.py"/><source>Blocks that hold samples are {off:+.1f}% from those samples, beyond 10%.</source>
<translation>Los bloques que contienen muestras difieren {off:+.1f}% de ellas, más del 10%.</translation></message>
<message><location filename="../engine/validation/model_check.py"/><source>The swaths by {axis} differ from nearest neighbour's by over 15% on average.</source>
<translation>Las franjas por {axis} difieren de las del vecino más cercano en más de 15% en promedio.</translation></message>
<message><location filename="../engine/validation/model_check.py"/><source>The estimates have {ratio:.0%} of the variance of true blocks. Tonnes and grade above a cutoff will be far off. Use larger blocks, or simulate.</source>
<translation>Las estimaciones tienen el {ratio:.0%} de la varianza de los bloques reales. Las toneladas y la ley sobre una ley de corte tendrán un error grande. Use bloques más grandes o simule.</translation></message>
<message><location filename="../engine/validation/model_check.py"/><source>The estimates have {ratio:.0%} of the variance of true blocks, so they promise more selectivity than there is. Use more samples.</source>
<translation>Las estimaciones tienen el {ratio:.0%} de la varianza de los bloques reales, por lo que prometen más selectividad de la que hay. Use más muestras.</translation></message>
<message><location filename="../engine/validation/model_check.py"/><source>{share:.0%} of the domain has no estimate.</source>
<translation>El {share:.0%} del dominio está sin estimar.</translation></message>
<message><location filename="../engine/validation/model_check.py"/><source>{count:,} estimates are negative.</source>
<translation>{count:,} estimaciones son negativas.</translation></message>
<message><location filename="../engine/validation/model_check.py"/><source>Only {count} samples lie in its blocks, so all are used.</source>
<translation>Solo {count} muestras caen en sus bloques, por lo que se usan todas.</translation></message>
<message><location filename="../engine/validation/neighbourhood_analysis.py"/><source>Efficiency and slope need a variogram with a sill.</source>
<translation>La eficiencia y la pendiente requieren un variograma con meseta.</translation></message>
<message><location filename="../engine/validation/neighbourhood_analysis.py"/><source>Factors must be over 0, and counts whole numbers over 0.</source>
<translation>Los factores deben ser mayores que 0, y las cantidades, enteros mayores que 0.</translation></message>
<message><location filename="../engine/validation/scenarios.py"/><source>Under two blocks have enough reference samples and an estimate in every scenario. Check the CRS and the elevations, or lower the fewest samples.</source>
<translation>Menos de dos bloques tienen suficientes muestras de referencia y una estimación en todos los escenarios. Revise el SRC y las cotas, o baje el mínimo de muestras.</translation></message>
<message><location filename="../engine/variography/automatic_fit.py"/><source>A nugget or a sill can be fixed for one field only.</source>
<translation>El efecto pepita o la meseta solo se pueden fijar cuando hay un único campo.</translation></message>
<message><location filename="../engine/variography/automatic_fit.py"/><source>The fixed sill, {sill:g}, is far from the samples' variance, {variance:.4g}, so no model with it can fit them. Give the true sill and not a normalised one, or leave it empty.</source>
<translation>La meseta fijada, {sill:g}, está lejos de la varianza de las muestras, {variance:.4g}, así que ningún modelo con ella puede ajustarse. Indique la meseta real y no una normalizada, o déjela vacía.</translation></message>
<message><location filename="../engine/variography/automatic_fit.py"/><source>There are {count} samples, and a fit needs {least}. Join this domain to a like one, or type its variogram.</source>
<translation>Hay {count} muestras, y un ajuste requiere {least}. Junte este dominio con otro similar, o escriba su variograma.</translation></message>
<message><location filename="../engine/variography/automatic_fit.py"/><source>{count:,} samples lack one of the fields, and are left out of the fit.</source>
<translation>A {count:,} muestras les falta uno de los campos, y se excluyen del ajuste.</translation></message>
<message><location filename="../engine/variography/automatic_fit.py"/><source>The samples that have a value must be at two places or more. Check their coordinates and their elevation field.</source>
<translation>Las muestras con valor deben estar en dos o más ubicaciones. Revise sus coordenadas y su campo de cota.</translation></message>
<message><location filename="../engine/variography/automatic_fit.py"/><source>There are only {count} samples, so the model is uncertain. Look at its fit.</source>
<translation>Solo hay {count} muestras, por lo que el modelo es incierto. Revise su ajuste.</translation></message>
<message><location filename="../engine/variography/borrowed_models.py"/><source>These variograms borrow from each other in a circle: {names}. Fit one of them, or set it by hand.</source>
<translation>Estos variogramas se toman prestados unos de otros en círculo: {names}. Ajuste uno de ellos, o defínalo a mano.</translation></message>
<message><location filename="../engine/variography/borrowed_models.py"/><source>{borrower} borrows the variogram of {lender}, which has none.</source>
<translation>{borrower} toma prestado el variograma de {lender}, que no tiene ninguno.</translation></message>
<message><location filename="../engine/variography/directions.py"/><source>Correlogram (1 less the correlation)</source>
<translation>Correlograma (1 menos la correlación)</translation></message>
<message><location filename="../engine/variography/directions.py"/><source>Pairwise relative</source>
<translation>Relativo por pares</translation></message>
<message><location filename="../engine/variography/directions.py"/><source>Order p (1 is the madogram)</source>
<translation>De orden p (1 es el madograma)</translation></message>
<message><location filename="../engine/variography/directions.py"/><source>Indicator</source>
<translation>De indicadores</translation></message>
<message><location filename="../engine/variography/directions.py"/><source>Cross variogram</source>
<translation>Variograma cruzado</translation></message>
<message><location filename="../engine/variography/directions.py"/><source>A lag must be greater than 0, with 1 to {limit:,} lags.</source>
<translation>El paso debe ser mayor que 0, con 1 a {limit:,} pasos.</translation></message>
<message><location filename="../engine/variography/directions.py"/><source>A direction needs a dip from -90 to 90, tolerances over 0 and up to 90, and bandwidths over 0.</source>
<translation>Una dirección requiere una inclinación de -90 a 90, tolerancias mayores que 0 y de hasta 90, y anchos de banda mayores que 0.</translation></message>
<message><location filename="../engine/variography/domain_fits.py"/><source>A variogram that is set by hand or borrowed is that of one grade. It cannot serve a coregionalisation or normal scores.</source>
<translation>Un variograma definido a mano o prestado es el de una sola ley. No sirve para una corregionalización ni para valores gaussianos.</translation></message>
<message><location filename="../engine/variography/domain_fits.py"/><source>Set by hand.</source>
<translation>Definido a mano.</translation></message>
<message><location filename="../engine/variography/domain_fits.py"/><source>Borrowed from {lender}.</source>
<translation>Tomado prestado de {lender}.</translation></message>
<message><location filename="../engine/variography/domain_fits.py"/><source>None could be fitted, so a pure nugget stands in.</source>
<translation>No se pudo ajustar ninguno, por lo que se usa un efecto pepita puro.</translation></message>
<message><location filename="../engine/variography/domain_fits.py"/><source>{problem} It is not in the table.</source>
<translation>{problem} No se incluye en la tabla.</translation></message>
<message><location filename="../engine/variography/domain_fits.py"/><source>The fixed nugget or sill is the same in every domain, whatever its variance.</source>
<translation>El valor fijado del efecto pepita o de la meseta es el mismo en todos los dominios, sea cual sea su varianza.</translation></message>
<message><location filename="../engine/variography/domain_fits.py"/><source>{problem} It is not estimated.</source>
<translation>{problem} No se estima.</translation></message>
<message><location filename="../engine/variography/domain_fits.py"/><source>No coregionalisation can be fitted. That needs 20 samples that have every grade, in which each varies. Type the model.</source>
<translation>No se puede ajustar una corregionalización. Se necesitan 20 muestras que tengan todas las leyes, y que cada ley varíe entre ellas. Escriba el modelo.</translation></message>
<message><location filename="../engine/variography/domain_fits.py"/><source>{problem} A pure nugget stands in, so each estimate is the mean of its neighbours.</source>
<translation>{problem} En su lugar se usa un efecto pepita puro, por lo que cada estimación es la media de sus muestras vecinas.</translation></message>
<message><location filename="../engine/variography/experimental.py"/><source>A cross variogram, and no other, takes a second field.</source>
<translation>El variograma cruzado, y ningún otro, lleva un segundo campo.</translation></message>
<message><location filename="../engine/variography/experimental.py"/><source>A pairwise relative variogram cannot take negative values.</source>
<translation>Un variograma relativo por pares no admite valores negativos.</translation></message>
<message><location filename="../engine/variography/experimental.py"/><source>The order of a variogram must be over 0, and at most 2.</source>
<translation>El orden de un variograma debe ser mayor que 0 y como máximo 2.</translation></message>
<message><location filename="../engine/variography/experimental.py"/><source>A downhole variogram needs the hole field.</source>
<translation>Un variograma a lo largo del sondaje requiere el campo de sondaje.</translation></message>
<message><location filename="../engine/variography/experimental.py"/><source>A map takes at most {limit} lags each way.</source>
<translation>Un mapa admite como máximo {limit} pasos en cada sentido.</translation></message>
<message><location filename="../engine/variography/fit_constraints.py"/><source>That type of structure, or that measure, cannot be fitted.</source>
<translation>Ese tipo de estructura, o esa medida, no se puede ajustar.</translation></message>
<message><location filename="../engine/variography/fit_constraints.py"/><source>A fit takes 1, 2 or 3 structures beside the nugget.</source>
<translation>Un ajuste admite 1, 2 o 3 estructuras además del efecto pepita.</translation></message>
<message><location filename="../engine/variography/fit_constraints.py"/><source>The nugget must be 0 or more, and the total sill greater than it.</source>
<translation>El efecto pepita debe ser 0 o más, y la meseta total, mayor que él.</translation></message>
<message><location filename="../engine/variography/fit_constraints.py"/><source>The longest lag must be greater than 0.</source>
<translation>La distancia máxima debe ser mayor que 0.</translation></message>
<message><location filename="../engine/variography/fit_constraints.py"/><source>An isotropic model has no angles. Clear them.</source>
<translation>Un modelo isótropo no tiene ángulos. Bórrelos.</translation></message>
<message><location filename="../engine/variography/fit_evidence.py"/><source>Major axis</source>
<translation>Eje mayor</translation></message>
<message><location filename="../engine/variography/fit_evidence.py"/><source>Semi-major axis</source>
<translation>Eje semimayor</translation></message>
<message><location filename="../engine/variography/fit_evidence.py"/><source>Minor axis</source>
<translation>Eje menor</translation></message>
<message><location filename="../engine/variography/fit_evidence.py"/><source>North</source>
<translation>Norte</translation></message>
<message><location filename="../engine/variography/fit_evidence.py"/><source>East</source>
<translation>Este</translation></message>
<message><location filename="../engine/variography/fit_evidence.py"/><source>Vertical</source>
<translation>Vertical</translation></message>
<message><location filename="../engine/variography/hand_edits.py"/><source>A model keeps its nugget and one structure. A sill may be set to 0.</source>
<translation>Un modelo conserva su efecto pepita y una estructura. Una meseta se puede poner en 0.</translation></message>
<message><location filename="../engine/variography/model_selection.py"/><source>There are too few pairs to fit a variogram. Raise the longest lag, or type a model.</source>
<translation>Hay muy pocos pares para ajustar un variograma. Aumente la distancia máxima o escriba un modelo.</translation></message>
<message><location filename="../engine/variography/model_selection.py"/><source>The samples lie along one line, so the model is isotropic. Its range across that line is a guess.</source>
<translation>Las muestras están sobre una sola línea, por lo que el modelo es isótropo. Su alcance transversal a esa línea es una suposición.</translation></message>
<message><location filename="../engine/variography/model_selection.py"/><source>The data do not support an anisotropy, so the model is isotropic.</source>
<translation>Los datos no respaldan una anisotropía, por lo que el modelo es isótropo.</translation></message>
<message><location filename="../engine/variography/model_selection.py"/><source>The samples lie in a tabular body, and the grades follow its plane.</source>
<translation>Las muestras están en un cuerpo tabular, y las leyes siguen su plano.</translation></message>
<message><location filename="../engine/variography/model_selection.py"/><source>The samples show almost no continuity. Check the domains, and cap any outliers.</source>
<translation>Las muestras casi no presentan continuidad. Revise los dominios y acote los valores atípicos.</translation></message>
<message><location filename="../engine/variography/model_selection.py"/><source>A range is longer than the drilling can show. It stands for a trend in the grade.</source>
<translation>Un alcance es mayor de lo que los sondajes pueden mostrar. Representa una tendencia en la ley.</translation></message>
<message><location filename="../engine/variography/stated_models.py"/><source>Its normalised sills add up to {sill:g}, and not to about 1. Check for a missing structure or a mistyped sill. If they are right, multiply them by the variance yourself, and do not choose 'Normalised'.</source>
<translation>Sus mesetas normalizadas suman {sill:g}, y no cerca de 1. Revise si falta una estructura o si hay una meseta mal escrita. Si son correctas, multiplíquelas usted por la varianza, y no elija 'Normalizadas'.</translation></message>
<message><location filename="../engine/variography/stated_models.py"/><source>It has no structures, or is constant, and is not in the table.</source>
<translation>No tiene estructuras, o es constante, y no se incluye en la tabla.</translation></message>
<message><location filename="../engine/variography/stated_models.py"/><source>No grade has both a typed structure and samples whose values differ. Check the names of the variables and the domains.</source>
<translation>Ninguna ley tiene a la vez una estructura escrita y muestras con valores distintos. Revise los nombres de las variables y de los dominios.</translation></message>
<message><location filename="../engine/veins/intercepts.py"/><source>The cutoff must be over 0, and the width and the waste 0 or more.</source>
<translation>La ley de corte debe ser mayor que 0, y el ancho y el estéril, 0 o más.</translation></message>
<message><location filename="../engine/veins/intercepts.py"/><source>No hole has a usable interval.</source>
<translation>Ningún sondaje tiene un intervalo utilizable.</translation></message>
<message><location filename="../engine/veins/intercepts.py"/><source>No intercept meets the rules. The highest assay is {most:g}. Lower the cutoff or the width.</source>
<translation>Ningún intercepto cumple las reglas. El ensayo más alto es {most:g}. Reduzca la ley de corte o el ancho.</translation></message>
<message><location filename="../engine/veins/intercepts.py"/><source>{count:,} intercepts in {holes:,} holes: a length of {length:,.1f} at {grade:.4g}.</source>
<translation>{count:,} interceptos en {holes:,} sondajes: un largo de {length:,.1f} con ley {grade:.4g}.</translation></message>
<message><location filename="../engine/veins/intercepts.py"/><source>These holes have none: {holes}.</source>
<translation>Estos sondajes no tienen ninguno: {holes}.</translation></message>
<message><location filename="../engine/veins/intercepts.py"/><source>These holes have no value of '{name}', so are neither ore nor waste: {holes}.</source>
<translation>Estos sondajes no tienen ningún valor de '{name}', así que no son mineral ni estéril: {holes}.</translation></message>
<message><location filename="../engine/veins/logged_intercepts.py"/><source>No intercept of these codes is as long as the least width.</source>
<translation>Ningún intercepto de estos códigos alcanza el ancho mínimo.</translation></message>
<message><location filename="../engine/veins/logged_intercepts.py"/><source>{count:,} intercepts have a length of {length:,.1f}. These codes are ore: {codes}.</source>
<translation>{count:,} interceptos suman un largo de {length:,.1f}. Estos códigos son mineral: {codes}.</translation></message>
<message><location filename="../engine/veins/logged_intercepts.py"/><source>No interval has the code '{code}' in '{name}'. Its codes are: {codes}.</source>
<translation>Ningún intervalo tiene el código '{code}' en '{name}'. Sus códigos son: {codes}.</translation></message>
<message><location filename="../engine/veins/reference_surface.py"/><source>The reference surface must be one open sheet that passes near the vein's points. Check that it is not a closed solid, nor in pieces, nor somewhere else.</source>
<translation>La superficie de referencia debe ser una sola lámina abierta que pase cerca de los puntos de la veta. Revise que no sea un sólido cerrado, ni esté en pedazos, ni esté en otro lugar.</translation></message>
<message><location filename="../engine/veins/vein.py"/><source>The greatest distance from a point leaves no vein. Lengthen it.</source>
<translation>Con esa distancia máxima a un punto no queda veta. Auméntela.</translation></message>
<message><location filename="../engine/veins/vein.py"/><source>Barren holes pass through it at {count:,} places, and it stops half way to them.</source>
<translation>Hay sondajes estériles que la atraviesan en {count:,} lugares, y termina a medio camino de ellos.</translation></message>
<message><location filename="../engine/veins/vein.py"/><source>Over {share:.1%} of the vein the walls cross or nearly meet, and are held {least:g} apart.</source>
<translation>En el {share:.1%} de la veta las cajas se cruzan o casi se tocan, y se mantienen a una separación de {least:g}.</translation></message>
<message><location filename="../engine/veins/vein.py"/><source>The vein follows a curved surface that turns through {turn:.0f}°. Its points are about {spacing:g} apart, and it runs {extension:g} beyond them.</source>
<translation>La veta sigue una superficie curva que gira {turn:.0f}°. Sus puntos están separados unos {spacing:g}, y se extiende {extension:g} más allá de ellos.</translation></message>
<message><location filename="../engine/veins/vein.py"/><source>The vein dips {dip:.0f}° towards {towards:.0f}°. Its points are about {spacing:g} apart, and it runs {extension:g} beyond them.</source>
<translation>La veta mantea {dip:.0f}° hacia {towards:.0f}°. Sus puntos distan cerca de {spacing:g} entre sí, y se extiende {extension:g} más allá de ellos.</translation></message>
<message><location filename="../engine/veins/vein.py"/><source>Triangles of {step:g} are too many for this vein. Use larger ones.</source>
<translation>Con triángulos de {step:g} resultan demasiados para esta veta. Use triángulos más grandes.</translation></message>
<message><location filename="../engine/veins/vein.py"/><source>{share:.0%} of the vein would be over 60° from its mean surface, so its points are of lenses that overlap, or of a fold that is too tight for the drilling. Give a 'Reference surface' or a 'Field that names the veins', or select one lens at a time. If they are of one sheet, say so under the advanced parameters.</source>
<translation>El {share:.0%} de la veta quedaría a más de 60° de su superficie media, así que sus puntos son de lentes superpuestos, o de un pliegue demasiado apretado para los sondajes. Dé una 'Superficie de referencia' o un 'Campo que nombra las vetas', o seleccione un lente a la vez. Si son de un solo cuerpo tabular, indíquelo en los parámetros avanzados.</translation></message>
<message><location filename="../engine/veins/vein.py"/><source>{share:.0%} of the vein is over 60° from its mean surface. If the points are of several lenses or of a tight fold, give a 'Reference surface' or a 'Field that names the veins'.</source>
<translation>El {share:.0%} de la veta se aparta más de 60° de su superficie media. Si los puntos son de varios lentes o de un pliegue apretado, dé una 'Superficie de referencia' o un 'Campo que nombra las vetas'.</translation></message>
<message><location filename="../engine/veins/vein_lens.py"/><source>A vein needs at least three points on each wall, and not in one line.</source>
<translation>Una veta requiere al menos tres puntos no alineados en cada caja.</translation></message>
<message><location filename="../engine/veins/vein_lens.py"/><source>{count:,} points lie over others of their wall, and are averaged.</source>
<translation>{count:,} puntos se superponen a otros de su caja, y se promedian.</translation></message>
<message><location filename="../engine/veins/vein_solids.py"/><source>These lenses meet each other or themselves: {numbers}. Rock that two would hold goes to the one with more intercepts.</source>
<translation>Estos lentes se cortan entre sí o a sí mismos: {numbers}. La roca que quedaría en dos se asigna al que tiene más interceptos.</translation></message>
<message><location filename="../engine/veins/vein_solids.py"/><source>The whole vein is above the topography. Check the elevations of both.</source>
<translation>Toda la veta está sobre la topografía. Revise las cotas de ambas.</translation></message>
<message><location filename="../engine/veins/vein_walls.py"/><source>Lens {number}</source>
<translation>Lente {number}</translation></message>
<message><location filename="../engine/veins/vein_walls.py"/><source>'{name}' is drawn, but no lens has that name. Correct the name, or leave it blank to give the drawing to the nearest lens.</source>
<translation>Se dibujó '{name}', pero ningún lente tiene ese nombre. Corrija el nombre, o déjelo en blanco para asignar el dibujo al lente más cercano.</translation></message>
<message><location filename="../engine/veins/vein_walls.py"/><source>{count:,} intercepts are close to another of their hole and lens, and are joined to it across a length of {length:,.1f} of waste in all.</source>
<translation>{count:,} interceptos están cerca de otro de su mismo sondaje y lente, y se unen a él a través de un largo total de {length:,.1f} de estéril.</translation></message>
<message><location filename="../engine/veins/vein_walls.py"/><source>The intercepts of these holes lie off every lens, and are left out: {holes}.</source>
<translation>Los interceptos de estos sondajes quedan fuera de todos los lentes, y se excluyen: {holes}.</translation></message>
<message><location filename="../engine/veins/wall_intercepts.py"/><source>These holes start or end in ore, so they give only a least thickness: {holes}.</source>
<translation>Estos sondajes empiezan o terminan en mineral, así que solo dan una potencia mínima: {holes}.</translation></message>
<message><location filename="../engine/veins/wall_intercepts.py"/><source>Most holes pass through two veins, one over the other, and walls round each hole's best intercept would jump between them. Choose 'Each of them, as a vein or a limb of its own', or only the upper or the lower vein, or put them round all.</source>
<translation>La mayoría de los sondajes atraviesa dos vetas, una sobre otra, y unas cajas en torno al mejor intercepto de cada sondaje saltarían entre ambas. Elija 'Cada uno, como una veta o un flanco aparte', o solo la veta superior o la inferior, o ponga las cajas en torno a todos.</translation></message>
<message><location filename="../engine/veins/wall_intercepts.py"/><source>{share:.0%} of the picked metal is in other intercepts than each hole's best, and would be outside the walls. If they are one body, allow more internal waste, or put the walls round all of them. If not, choose 'Each of them, as a vein or a limb of its own' or 'The one with most metal'.</source>
<translation>El {share:.0%} del metal seleccionado está en interceptos distintos del mejor de cada sondaje, y quedaría fuera de las cajas. Si son un solo cuerpo, admita más estéril interno o ponga las cajas en torno a todos. Si no, elija 'Cada uno, como una veta o un flanco aparte' o 'El de más metal'.</translation></message>
<message><location filename="../engine/veins/wall_intercepts.py"/><source>{share:.0%} of the picked metal is in other intercepts than each hole's best, and is outside the walls.</source>
<translation>El {share:.0%} del metal seleccionado está en interceptos distintos del mejor de cada sondaje, y queda fuera de las cajas.</translation></message>
<message><location filename="../engine/veins/wall_intercepts.py"/><source>The intercepts do not show two veins, one over the other.</source>
<translation>Los interceptos no muestran dos vetas, una sobre otra.</translation></message>
<message><location filename="../engine/volumes/approximate_methods.py"/><source>midpoints</source>
<translation>los puntos medios</translation></message>
<message><location filename="../engine/volumes/approximate_methods.py"/><source>corners (trapezoid rule)</source>
<translation>las esquinas (regla del trapecio)</translation></message>
<message><location filename="../engine/volumes/approximate_methods.py"/><source>midpoints and corners</source>
<translation>los puntos medios y las esquinas</translation></message>
<message><location filename="../engine/volumes/approximate_methods.py"/><source>the triangles' vertices</source>
<translation>los vértices de los triángulos</translation></message>
<message><location filename="../engine/volumes/approximate_methods.py"/><source>Needles at {pattern}, {count} a side</source>
<translation>Agujas en {pattern}, {count} por lado</translation></message>
<message><location filename="../engine/volumes/approximate_methods.py"/><source>Sub-blocks, {count} a side</source>
<translation>Sub-bloques, {count} por lado</translation></message>
<message><location filename="../engine/volumes/approximate_methods.py"/><source>There can be 1 to {limit} needles or sub-blocks a side, not {count}.</source>
<translation>Puede haber de 1 a {limit} agujas o sub-bloques por lado, no {count}.</translation></message>
<message><location filename="../engine/volumes/cut_and_fill.py"/><source>The bench height and the cell size must be greater than 0.</source>
<translation>La altura de banco y el tamaño de celda deben ser mayores que 0.</translation></message>
<message><location filename="../engine/volumes/cut_and_fill.py"/><source>The layers do not overlap in plan. They span {extents}. Check their CRSs.</source>
<translation>Las capas no se superponen en planta. Abarcan {extents}. Revise sus SRC.</translation></message>
<message><location filename="../engine/volumes/cut_and_fill.py"/><source>The surfaces, and any polygons, share no ground in plan.</source>
<translation>Las superficies, y los polígonos si los hay, no tienen área en común en planta.</translation></message>
<message><location filename="../engine/volumes/domains.py"/><source>Domains need at least one solid or surface, and a name for each and for the rest.</source>
<translation>Los dominios requieren al menos un sólido o una superficie, y un nombre para cada uno y para el resto.</translation></message>
<message><location filename="../engine/volumes/domains.py"/><source>The blocks have no domains.</source>
<translation>Los bloques no tienen dominios.</translation></message>
<message><location filename="../engine/volumes/domains.py"/><source>The priority names '{name}', and the domains are: {known}.</source>
<translation>La prioridad menciona '{name}', y los dominios son: {known}.</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>A triangle with no area</source>
<translation>Un triángulo sin área</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>A repeated triangle</source>
<translation>Un triángulo repetido</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>A triangle that is wound against its neighbours</source>
<translation>Un triángulo orientado al revés que sus vecinos</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>A part that has no inside and outside</source>
<translation>Una parte sin interior ni exterior</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>An edge with a triangle on one side only</source>
<translation>Una arista con triángulo en un solo lado</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>An edge that three or more triangles share</source>
<translation>Una arista compartida por tres o más triángulos</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>An edge that passes through another triangle</source>
<translation>Una arista que atraviesa otro triángulo</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>A triangle of a surface that faces down</source>
<translation>Un triángulo de una superficie que mira hacia abajo</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>A vertex whose elevation is a code for no data</source>
<translation>Un vértice cuya cota es un código de dato ausente</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>A place where the mesh lies over itself, or is inside out</source>
<translation>Un lugar donde la malla se superpone a sí misma, o está invertida</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>It is checked as {kind}.</source>
<translation>Se revisa como {kind}.</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>a surface</source>
<translation>una superficie</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>a solid</source>
<translation>un sólido</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>{problem}. Count: {count:,}.</source>
<translation>{problem}. Cantidad: {count:,}.</translation></message>
<message><location filename="../engine/volumes/mesh_check.py"/><source>It cannot be repaired, and is written as it came. {problem}</source>
<translation>No se puede reparar y se escribe tal como venía. {problem}</translation></message>
<message><location filename="../engine/volumes/named_objects.py"/><source>These are closed only together, and become one solid: {names}.</source>
<translation>Estos solo cierran en conjunto, y pasan a ser un solo sólido: {names}.</translation></message>
<message><location filename="../engine/volumes/prisms.py"/><source>The lowest elevation, {low:g}, must be under the highest, {high:g}.</source>
<translation>La cota más baja, {low:g}, debe ser menor que la más alta, {high:g}.</translation></message>
<message><location filename="../engine/volumes/prisms.py"/><source>There is no polygon.</source>
<translation>No hay ningún polígono.</translation></message>
<message><location filename="../engine/volumes/region.py"/><source>Below and above take a Surface, and the others take a Solid.</source>
<translation>'Bajo' y 'sobre' requieren una superficie, y los demás, un sólido.</translation></message>
<message><location filename="../engine/volumes/solids_and_surfaces.py"/><source>This is not a surface with an above and a below: it is upright, closed, or folded back over itself, as at {place}. If it is a solid, give it as the solid.</source>
<translation>Esta no es una superficie con un arriba y un abajo: es vertical, cerrada o se pliega sobre sí misma, como en {place}. Si es un sólido, indíquela como sólido.</translation></message>
<message><location filename="../engine/volumes/solids_and_surfaces.py"/><source>{count:,} triangles overhang, the largest at {place}. The space under an overhang counts as above the surface.</source>
<translation>{count:,} triángulos están en voladizo, el mayor en {place}. El espacio bajo un voladizo cuenta como sobre la superficie.</translation></message>
<message><location filename="../engine/volumes/solids_and_surfaces.py"/><source>The surface lies over itself, as at {place}. Its highest sheet is used there.</source>
<translation>La superficie se superpone a sí misma, como en {place}. Allí se usa su lámina más alta.</translation></message>
<message><location filename="../engine/volumes/solids_and_surfaces.py"/><source>If this was meant to be a solid: {problem}</source>
<translation>Si esto debía ser un sólido: {problem}</translation></message>
<message><location filename="../engine/volumes/solids_and_surfaces.py"/><source>Turned {count:,} triangles over, to face up.</source>
<translation>Se invirtieron {count:,} triángulos para que miren hacia arriba.</translation></message>
<message><location filename="../engine/volumes/solids_and_surfaces.py"/><source>The mesh is flat, and encloses no volume.</source>
<translation>La malla es plana y no encierra volumen.</translation></message>
<message><location filename="../engine/volumes/solids_and_surfaces.py"/><source>Removed {count:,} flat scraps that enclose nothing.</source>
<translation>Se eliminaron {count:,} fragmentos planos que no encierran nada.</translation></message>
<message><location filename="../engine/volumes/solids_and_surfaces.py"/><source>Turned {count:,} triangles over, to face outward.</source>
<translation>Se invirtieron {count:,} triángulos para que miren hacia afuera.</translation></message>
<message><location filename="../engine/volumes/solids_and_surfaces.py"/><source>{count:,} shells, {voids:,} of them voids.</source>
<translation>{count:,} envolventes, de las cuales {voids:,} son cavidades.</translation></message>
<message><location filename="../engine/volumes/solids_and_surfaces.py"/><source>The solid passes through itself, as at {place}. Volume that is enclosed twice counts once, and volume that is turned inside out does not count.</source>
<translation>El sólido se atraviesa a sí mismo, como en {place}. El volumen encerrado dos veces cuenta una sola vez, y el volumen vuelto al revés no cuenta.</translation></message>
<message><location filename="../engine/volumes/solids_and_surfaces.py"/><source>{count:,} shells lie inside another and are taken as voids, though they are not wound as voids. The first is near {place}. If it is rock, remove that shell.</source>
<translation>{count:,} envolventes están dentro de otra y se consideran cavidades, aunque sus caras no están orientadas como tales. La primera está cerca de {place}. Si es roca, elimine esa envolvente.</translation></message>
<message><location filename="../engine/volumes/subblocks.py"/><source>A block can be split into 2 to {limit:,} cells, not {split}.</source>
<translation>Un bloque se puede dividir en 2 a {limit:,} celdas, no en {split}.</translation></message>
</context>
</TS>
