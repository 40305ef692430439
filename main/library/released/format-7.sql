-- A library as format 7 stores it.
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE state (
  -- A round of indexing lasts from a change until all is read and at rest again. A file that goes
  -- and one that comes can be the same file only if the second is new in the present round.
  round INTEGER NOT NULL,
  needs_backup INTEGER NOT NULL,
  notice TEXT
, needs_tidying INTEGER NOT NULL DEFAULT 1) STRICT;
INSERT INTO state VALUES(3,1,NULL,1);
CREATE TABLE roots (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  path TEXT NOT NULL UNIQUE,
  -- A removed root stays, so that its labels return if it is added again.
  removed INTEGER NOT NULL DEFAULT 0,
  paused INTEGER NOT NULL DEFAULT 0,
  -- One pattern a line.
  ignored TEXT NOT NULL DEFAULT '',
  -- 'online', 'offline' or 'empty'. The rest is what the last look at it found.
  state TEXT NOT NULL DEFAULT 'online',
  problem TEXT,
  polled TEXT,
  file_id TEXT
) STRICT;
INSERT INTO roots VALUES(1,'/stored/models',0,0,'*.bak.cob','online',NULL,NULL,'2477153:1798173325257.9097');
INSERT INTO roots VALUES(2,'/stored/paused',0,1,'','online',NULL,NULL,'2477281:1798173325261.283');
INSERT INTO roots VALUES(3,'/stored/removed',1,0,'','online',NULL,NULL,'2477313:1798173325261.283');
CREATE TABLE assets (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  root_id INTEGER NOT NULL REFERENCES roots (id),
  -- Relative to the root, with forward slashes. In an archive: pack.zip!/models/a.cob.
  path TEXT NOT NULL,
  sort_name TEXT NOT NULL,
  format TEXT NOT NULL,
  size INTEGER NOT NULL,
  modified REAL NOT NULL,
  touched REAL NOT NULL,
  -- What the file system knows the file by, whatever its name.
  file_id TEXT NOT NULL,
  -- The file that was at this path earlier in the round, in case it turns up elsewhere.
  former_file_id TEXT,
  -- Its contents are only in the cloud, and whether the person has asked for them.
  placeholder INTEGER NOT NULL,
  fetched INTEGER NOT NULL DEFAULT 0,
  -- As it was last read. The SHA-256 stays when the file goes, to know it again.
  content_hash TEXT,
  shape_id INTEGER,
  -- An asset whose file is gone outlasts the round only for the sake of labels.
  present INTEGER NOT NULL DEFAULT 1,
  arrived_in INTEGER NOT NULL,
  departed_in INTEGER,
  departed_at REAL,
  -- The person has been asked where it went.
  answered INTEGER NOT NULL DEFAULT 0,
  -- Raised whenever the file needs reading, so that a reading of an older state can be told.
  revision INTEGER NOT NULL DEFAULT 1,
  needs_reading INTEGER NOT NULL DEFAULT 1
, shares_hash INTEGER NOT NULL DEFAULT 0, shares_shape INTEGER NOT NULL DEFAULT 0, former_path TEXT) STRICT;
INSERT INTO assets VALUES(1,3,'old.cob','old.cob','cob',600,1798173325261.2829589,1798173325261.2829589,'2477329:1798173325261.283',NULL,0,0,'6f35fa2444f69d0a34ff37367ece577f735220d4e7f080594ef1b661f1be5c64',1,0,1,2,1798173327943.0,0,1,0,0,0,NULL);
INSERT INTO assets VALUES(2,1,'copy.cob','copy.cob','cob',600,1798173325260.960205,1798173325260.960205,'2477201:1798173325260.4138',NULL,0,0,'10784ecf71354a358c236379669630b9bcaa5bac7c23bf143568c6f05cfb65c5',2,1,1,NULL,NULL,0,1,0,1,1,NULL);
INSERT INTO assets VALUES(3,1,'cut.cob','cut.cob','cob',100,1798173325261.2109374,1798173325261.2109374,'2477249:1798173325261.1204',NULL,0,0,'9f2c50ecb981aed240c63cfc514ab1bd4819b7bb7a042b8e99acf77f9d103cab',NULL,1,1,NULL,NULL,0,1,0,0,0,NULL);
INSERT INTO assets VALUES(4,1,'lost.cob','lost.cob','cob',600,1798173325261.0454101,1798173325261.0454101,'2477217:1798173325260.9602',NULL,0,0,'10784ecf71354a358c236379669630b9bcaa5bac7c23bf143568c6f05cfb65c5',2,0,1,2,1798173327980.0,0,1,0,0,0,NULL);
INSERT INTO assets VALUES(5,1,'pack.zip!/box.cob','box.cob','cob',600,1798173325261.1203613,1798173325261.1203613,'2477233:1798173325261.0454!/box.cob',NULL,0,0,'10784ecf71354a358c236379669630b9bcaa5bac7c23bf143568c6f05cfb65c5',2,1,1,NULL,NULL,0,1,0,1,1,NULL);
INSERT INTO assets VALUES(6,1,'scene.c4d','scene.c0000000004d','c4d',1998,1798173325261.2829589,1798173325261.2829589,'2477265:1798173325261.211',NULL,0,0,'ffb460ba3b35348af77a499779adc30ae70ed5ad66f5d3b69ab210278e3459b5',3,1,1,NULL,NULL,0,1,0,0,0,NULL);
INSERT INTO assets VALUES(7,1,'Café/crate.cob','crate.cob','cob',1021,1798173325260.4138183,1798173325260.4138183,'2477185:1798173325260.4138',NULL,0,0,'06039635d7d11854af72c13a1840ac4a3bf02ac18cad01eefff30ad68dd7aae1',2,1,1,NULL,NULL,0,3,1,0,1,NULL);
CREATE TABLE labels (
  asset_id INTEGER NOT NULL REFERENCES assets (id),
  -- tag, collection, rating, notes, author, licence or source.
  kind TEXT NOT NULL,
  -- A tag's or collection's name in lower case. Empty for the kinds that an asset has one of.
  key TEXT NOT NULL,
  value ANY NOT NULL,
  -- The value as search compares it.
  folded TEXT NOT NULL,
  PRIMARY KEY (asset_id, kind, key)
) STRICT, WITHOUT ROWID;
INSERT INTO labels VALUES(1,'tag','kept','kept','kept');
INSERT INTO labels VALUES(4,'tag','missed','missed','missed');
INSERT INTO labels VALUES(7,'author','','Renée','renee');
INSERT INTO labels VALUES(7,'collection','props','Props','props');
INSERT INTO labels VALUES(7,'dismissed','missing-texture','missing-texture','missing-texture');
INSERT INTO labels VALUES(7,'licence','','CC BY 4.0','cc by 4.0');
INSERT INTO labels VALUES(7,'notes','',replace('Hinges need work.\nAsk Zoë.','\n',char(10)),'hinges need work. ask zoe.');
INSERT INTO labels VALUES(7,'rating','',4.0,'4');
INSERT INTO labels VALUES(7,'relink','wood.tga','/stored/maps/oak.png','/stored/maps/oak.png');
INSERT INTO labels VALUES(7,'source','','A magazine CD','a magazine cd');
INSERT INTO labels VALUES(7,'tag','hero','Hero','hero');
INSERT INTO labels VALUES(7,'up','','-z','-z');
INSERT INTO labels VALUES(7,'view','','{"from":[1,0,0]}','{"from":[1,0,0]}');
CREATE TABLE shelves (
  kind TEXT NOT NULL,
  key TEXT NOT NULL,
  name TEXT NOT NULL,
  query TEXT NOT NULL,
  PRIMARY KEY (kind, key)
) STRICT, WITHOUT ROWID;
INSERT INTO shelves VALUES('collection','empty','Empty','');
INSERT INTO shelves VALUES('collection','props','Props','');
INSERT INTO shelves VALUES('search','best','Best','rating:>=4');
CREATE TABLE other_files (
  root_id INTEGER NOT NULL REFERENCES roots (id),
  path TEXT NOT NULL,
  size INTEGER NOT NULL,
  modified REAL NOT NULL,
  touched REAL NOT NULL,
  file_id TEXT NOT NULL,
  placeholder INTEGER NOT NULL, key TEXT, short_key TEXT,
  PRIMARY KEY (root_id, path)
) STRICT, WITHOUT ROWID;
INSERT INTO other_files VALUES(1,'pack.zip',305,1798173325261.1203613,0.0,'2477233:1798173325261.0454',0,NULL,NULL);
CREATE TABLE shapes (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  format TEXT NOT NULL,
  triangles INTEGER NOT NULL,
  radius REAL NOT NULL,
  moments BLOB NOT NULL
) STRICT;
INSERT INTO shapes VALUES(1,'cob',12,3.1787051871267766323,X'3904983c000000000000000052945b3d0000000099866d3f0806811f08060120e20eff9ebc8204a05f788fa14d699fa24b59b0a0e20e7f20e20e7fa1000000009b47ec3f');
INSERT INTO shapes VALUES(2,'cob',12,1.9496876804457812237,X'68ae2c3e0000000027c6a5a20e2fa33e00000000df3c033f480daaa200000000ec137f2200000000480d2aa2480daa22480d2a21000000000000000000000000fe6a2740');
INSERT INTO shapes VALUES(3,'c4d',2220,1.3163310675762933676,X'620b943e471e82a3f0d534223be9d73e4121ee22620b943e227484a21ef601bd1e59c5a224f80922509d3ba2bd0d84a2fe41ac3c043200221ef601bd741d7022b10f3040');
CREATE TABLE readings (
  asset_id INTEGER PRIMARY KEY REFERENCES assets (id) ON DELETE CASCADE,
  revision INTEGER NOT NULL,
  reader_version INTEGER NOT NULL,
  status TEXT NOT NULL,
  error_code TEXT,
  error_message TEXT,
  damaged INTEGER NOT NULL,
  triangles INTEGER NOT NULL,
  animations INTEGER NOT NULL,
  lights INTEGER NOT NULL,
  cameras INTEGER NOT NULL,
  missing_textures INTEGER NOT NULL,
  -- The key of a picture in the cache.
  thumbnail TEXT
, read_as TEXT) STRICT;
INSERT INTO readings VALUES(2,1,1,'ok',NULL,NULL,0,12,0,0,0,0,'0d3801c091d51276e80064fbd55d81e3','cob');
INSERT INTO readings VALUES(3,1,1,'failed','damaged','The file breaks off in PolH "Box" at byte 32, before its END chunk. No mesh could be recovered.',0,0,0,0,0,0,NULL,'cob');
INSERT INTO readings VALUES(5,1,1,'ok',NULL,NULL,0,12,0,0,0,0,'0d3801c091d51276e80064fbd55d81e3','cob');
INSERT INTO readings VALUES(6,1,1,'warning',NULL,NULL,0,2220,0,1,1,0,'e34ec0b57bce69a8ff83764a6fbf42ef','c4d');
INSERT INTO readings VALUES(7,1,1,'ok',NULL,NULL,0,12,0,0,0,1,'d1c8ed1384d53cf306d0062c3fb2fe94','cob');
CREATE TABLE reading_details (
  asset_id INTEGER PRIMARY KEY REFERENCES readings (asset_id) ON DELETE CASCADE,
  summary BLOB NOT NULL,
  chunk_table BLOB NOT NULL
) STRICT;
INSERT INTO reading_details VALUES(2,X'6590c14ec33010447f255aae164a0b0794235f80847a423d38ce3631b57723c7869628ffce246a2f20cb92c77ebb33eb994e9aa2cdd490d3960c753cb9e4c7ec55709753e1f7d13aaeb4fd64974dd57ab1e90a30276fa50f3c51b3db1b6ab54887f34cd1a3f2a336584743d15ea0f6e6c93c1f17436544d71f9447ce89a7374e07f170df19128537d899c44606f6aa1780672f1d44e469801a6d62012f25044383ef3a86dbc98689ff457243913335f5b2c5c88cc0e1af41f550a3abd3a0690dfdf8626e1b358ac17dbe22dcda21f32517440606e5a3edef672b50eb87ddde58be7c52895bd019438be63bfb6d9378e93772f905',X'4d8cc10ac23010447fa5ec79299b562c78b6e0a522780c3d04ba6d833129693da8f8ef6e82076161786f867dc3cdfa618583d67009ee0498e239055fdc799d05a9a43df4a8a1339b1296e0688dfbafdaf351b0f54311c662b48e855449047d8f60f37b851592d06222fb2d19ff700e0953889fcc92642dabbc9bd90c1caff6c5495784f9a4587f6ad728ac1bd97ebe');
INSERT INTO reading_details VALUES(5,X'6590c14ec33010447f255aae164a0b0794235f80847a423d38ce3631b57723c7869628ffce246a2f20cb92c77ebb33eb994e9aa2cdd490d3960c753cb9e4c7ec55709753e1f7d13aaeb4fd64974dd57ab1e90a30276fa50f3c51b3db1b6ab54887f34cd1a3f2a336584743d15ea0f6e6c93c1f17436544d71f9447ce89a7374e07f170df19128537d899c44606f6aa1780672f1d44e469801a6d62012f25044383ef3a86dbc98689ff457243913335f5b2c5c88cc0e1af41f550a3abd3a0690dfdf8626e1b358ac17dbe22dcda21f32517440606e5a3edef672b50eb87ddde58be7c52895bd019438be63bfb6d9378e93772f905',X'4d8cc10ac23010447fa5ec79299b562c78b6e0a522780c3d04ba6d833129693da8f8ef6e82076161786f867dc3cdfa618583d67009ee0498e239055fdc799d05a9a43df4a8a1339b1296e0688dfbafdaf351b0f54311c662b48e855449047d8f60f37b851592d06222fb2d19ff700e0953889fcc92642dabbc9bd90c1caff6c5495784f9a4587f6ad728ac1bd97ebe');
INSERT INTO reading_details VALUES(6,X'9d945d6fd3301486ff8ae56b5392b41da377638084046842202eb65e78c94962cdb12ddb593b55fdefbccefa9122156d48fdc8b1739ef31ee7bcd9f0dafa4e46bee0e5ace28257144aaf5c54d660edfacbf74fdfaed8ec239bbd9db3509221dc13bd92a6d114f8a2288a4cf07bdb9b0ad186770a69b76f72317c968277728d855c14225f6e05ef1da84f6074143d851bf2bf8c4275d36b2db8b1288fdb37dcc88e527d2f63aaf8a04c85b0a3d02272d2933924b5aaaa08556ba9039d88cb0bc1cbb6370f7c91675b71a07e905a9f85a29df344747b7964be1b317f2b3f125af6fe31857ba5ff846273a7b22846c4afb27347955a356d7c45ef23e8c5087a8d73f5f2882df7f14bcf74c47d3fe27ed6d6fa23b6f16922fe4bee747c06576a046d493b4af1ebb54ee7db6116236174f5c988dda861a64babd1c0e2369b5c8a6c7281ef1419d6c952c527cccfa8d71f943a3b4dc89190c6fd5c02b386bdb4123091d6b1873f200891ea64b3bf96065172e76e8fcca3f2d6748321365c76f76ab84423c51ca2763fa0d4b649771c748b0c9684e748a26f3cd63afdcfb36c0b9b1a1bf70557d21b659ae7332b6150f8503ae7ed3a09198e02b60c50880df8b9a632b2e05a827c06a3b2d0da956132b0e45eacd99a1d5e20139ece7547adbc75ee2fe0cf96d8f330b13b3e0cd91d672a303215de3f4130891dc410cc2a2f5706c4e5f60f',X'b5546d8f9b300cfe2b88cf398950ca41bfb196d24ebcf4289d365555c58eb464a3a14ae9edb469ff7d367077a093aedbba2916b663c77eec10ff50bf72919dd4d17aad4ea33850893a9e876ee028c644d9f182a9449c8b6243d6eac24fa6605e1469b52be5e1c5103889018620ad98e46971ea59b6d371e447ab1803e7a910ac50eecba23ccb51cbfbdea113b89d588a480f1d0890691bba1f13f008d963a51cda94ff37a31b4e20a12b32a5dc2955ce9ed3762a8ddebd1f8253f4f90bbbaf3afbc9162cee181137b617a8c97611cdc364893d2db9e89fba5b3993d8093ddf45fbdd39cd642af605eb854ea015ab18fb954037ce922955baef26b8e8b09845a107e79787b2ac722e7aa75fd55dbeaae08de2968b995b635b1e73263b97f866dd17115f076a11f99fbc28ac51155cfc2eaaeb92fa736f863f80cff779effeaf0b3b86a7123bf8aee08dc8b47befd705f6e26855fff29e2ccf22fb7781ddf0c33c8ec2c00db11dae78e0b2140726feac29abc0c371e366bc2aa5f2c0d9b716e186a8bc1e6538b1eab1d57c2825a641cc612b68ed2ea126a116d1073519442394e8b7b80b7aadc0c76c24da30bd61c386d9c09ae1a81e5309653ce7d6c0a27796466c42e14c9f600fd23d918de11b02114098c86bb2c94047023e44d220e33e3d623a8ddc50db429437c35bf83e2d0afb968175fccda290206769c6e4927f8799335a5b0497d1597dad6bb9245b10fdd4c6a5b6ad4150c04e7552f7550715188207b24d6258f5f56154704533f8805a2b704703ac1e445bb35030700f7853bb41895dbb5a9b9fbf00');
INSERT INTO reading_details VALUES(7,X'65513d6fc23010fd2be8ba5a1550a66c1553b64aa853c5609223716b9f23fb5c6823fe7b9f5336e425cf7e5f7799e91c53b04a0d75f144867ace5d7293ba28b8d354f830d98e57f1f4c99d9ad5eb61dfb6e069725606cf999acdd6d02916e9f13d5370107eac0dced150b057a0ad7931bbe3cd509960fa0b79604d9cdf38bd8b43f8c6904444833b93d8c0a0ed935506f5cb490f18388f40934d2c5048f1ded0e8fa9e9177b63ef343a96e2cf245cdfab614514665ff18b17a5ac3b78b3e26c46f0c0ef811533bfd41b5aa56be6a41e1a55fe233a344574b5e62ec9f75b07048d1d79b7f234359ad1608b0909c9d0c547d5cb0c3dd25c792168b7d1b06f0ef53b795017871bd8ed4ec3023bb61c4c4bb6a600516f5e7d42ac02cdf2e4509cb4e666c58a22e0178bbd824085ed0ed0f',X'4d8dc10ac2300c865f65e41c46ea9ca8571db88322781c3d14d675c5ae1bdb3ca8f8eea6554152f2f3fd1fa14fb85a5f4fb0ad2a38f7ee0018e26e7a9f747a6a1929a51548ace0a866c1cca147abdcbfda959d612e3b65f4a717f1a438ed190b5f277d9334d6052952229012c1c66f052e3043621ed4a8fd1c3a7f730e096384c5d2a821986cc13d0f37ad56b51e2ff6a1a358e3efb19bbe6d9e6f502c09053b92af37');
CREATE TABLE chunk_types (
  asset_id INTEGER NOT NULL REFERENCES readings (asset_id) ON DELETE CASCADE,
  type TEXT NOT NULL,
  count INTEGER NOT NULL,
  PRIMARY KEY (asset_id, type)
) STRICT, WITHOUT ROWID;
INSERT INTO chunk_types VALUES(2,'END',1);
INSERT INTO chunk_types VALUES(2,'Mat1',1);
INSERT INTO chunk_types VALUES(2,'PolH',1);
INSERT INTO chunk_types VALUES(5,'END',1);
INSERT INTO chunk_types VALUES(5,'Mat1',1);
INSERT INTO chunk_types VALUES(5,'PolH',1);
INSERT INTO chunk_types VALUES(6,'FORM',1);
INSERT INTO chunk_types VALUES(6,'MAT4',1);
INSERT INTO chunk_types VALUES(6,'MAT_END',1);
INSERT INTO chunk_types VALUES(6,'MAT_FCOLOUR',2);
INSERT INTO chunk_types VALUES(6,'MAT_NAME',2);
INSERT INTO chunk_types VALUES(6,'MAT_NEXT',1);
INSERT INTO chunk_types VALUES(6,'OBJ5',1);
INSERT INTO chunk_types VALUES(6,'PLTF',1);
INSERT INTO chunk_types VALUES(6,'T_CAMERA',1);
INSERT INTO chunk_types VALUES(6,'T_END',7);
INSERT INTO chunk_types VALUES(6,'T_ENVIRONMENT',1);
INSERT INTO chunk_types VALUES(6,'T_GROUND',1);
INSERT INTO chunk_types VALUES(6,'T_LIGHT',1);
INSERT INTO chunk_types VALUES(6,'T_OBJECT',7);
INSERT INTO chunk_types VALUES(6,'T_PHONG',1);
INSERT INTO chunk_types VALUES(6,'T_POINTS',3);
INSERT INTO chunk_types VALUES(6,'T_POLYGON',1);
INSERT INTO chunk_types VALUES(6,'T_QUADRANGLES',1);
INSERT INTO chunk_types VALUES(6,'T_SPHERE',1);
INSERT INTO chunk_types VALUES(6,'T_TEXTURE',3);
INSERT INTO chunk_types VALUES(6,'UMG4',1);
INSERT INTO chunk_types VALUES(7,'CImg',1);
INSERT INTO chunk_types VALUES(7,'END',1);
INSERT INTO chunk_types VALUES(7,'Mat1',1);
INSERT INTO chunk_types VALUES(7,'PolH',1);
CREATE TABLE file_references (
  asset_id INTEGER NOT NULL REFERENCES readings (asset_id) ON DELETE CASCADE,
  position INTEGER NOT NULL,
  -- The file's name, folded for search.
  name TEXT NOT NULL,
  -- Shared with every picture that could stand in for it.
  key TEXT NOT NULL,
  -- Set when the file lies where the model says and can be shown, so that no other can replace it.
  scope TEXT, short_key TEXT, path TEXT, cause TEXT, report TEXT,
  PRIMARY KEY (asset_id, position)
) STRICT, WITHOUT ROWID;
INSERT INTO file_references VALUES(7,0,'wood.tga','wood',NULL,NULL,NULL,'missing-texture',NULL);
CREATE TABLE embedded_images (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  asset_id INTEGER NOT NULL REFERENCES readings (asset_id) ON DELETE CASCADE,
  position INTEGER NOT NULL,
  source TEXT NOT NULL,
  name TEXT NOT NULL,
  width INTEGER NOT NULL,
  height INTEGER NOT NULL,
  UNIQUE (asset_id, position)
) STRICT;
INSERT INTO embedded_images VALUES(1,7,0,'CImg','Image',4,4);
PRAGMA writable_schema=ON;
INSERT INTO sqlite_schema(type,name,tbl_name,rootpage,sql)VALUES('table','search_text','search_text',0,'CREATE VIRTUAL TABLE search_text USING fts5 (
  place,
  contents,
  tokenize = ''trigram case_sensitive 1''
)');
CREATE TABLE IF NOT EXISTS 'search_text_data'(id INTEGER PRIMARY KEY, block BLOB);
INSERT INTO search_text_data VALUES(1,X'076a6d');
INSERT INTO search_text_data VALUES(10,X'00000000010e0e000e0101010201010301010401010501010601010701010801010901010a01010b01010c01010d01010e0101');
INSERT INTO search_text_data VALUES(137438953473,X'0000006904302e636f01020d01032f6f6c0102090103636f6201020e0103642e6301020c02022f6f010208010365642f01020702026d6f01020301036c642e01020b01036d6f7601020401036f6c6401020a02027665010205010372656d010202010376656401020604080808080708070808080708');
INSERT INTO search_text_data VALUES(274877906945,X'0000006904302e636f02020d01032f636f0202080103636f6202020e030170020209010364656c0202040103656c7302020501036c732f02020601036d6f6402020201036f64650202030202707902020a010370792e02020b0103732f630202070103792e6302020c04080808060808080808070808');
INSERT INTO search_text_data VALUES(412316860417,X'0000006304302e636f03020c01032f63750302080103636f6203020d02027574030209010364656c0302040103656c7303020501036c732f03020601036d6f6403020201036f64650302030103732f630302070103742e6303020b010375742e03020a040808080708080808080808');
INSERT INTO search_text_data VALUES(549755813889,X'0000006904302e636f04020d01032f6c6f0402080103636f6204020e010364656c0402040103656c7304020501036c6f730402090202732f04020601036d6f6404020201036f64650402030202737404020a0103732f6c0402070202742e04020b0103742e6304020c04080808080808070808070807');
INSERT INTO search_text_data VALUES(687194767361,X'000000af0430212f6205021101032e636f05021602027a6905020d01032f626f05021202027061050208010361636b05020a0103626f780502130103636b2e05020b02026f62050217010364656c0502040103656c73050205010369702105020f01036b2e7a05020c01036c732f05020601036d6f6405020201036f64650502030202782e050214010370212f050210020261630502090103732f700502070103782e6305021501037a697005020e04080807080708080807080808080808080708070808');
INSERT INTO search_text_data VALUES(824633720833,X'0000007004302e633406020e01032f7363060208010363346406020f0202656e06020a010364656c0602040103652e6306020d02026c7306020502026e6506020b01036c732f06020601036d6f6406020201036e652e06020c01036f64650602030103732f73060207020263650602090408080807080807070808080808');
INSERT INTO search_text_data VALUES(962072674305,X'0000009504302e636f07021301032f636107020803017207020d010361666507020a02027465070210010363616607020902026f620702140202726107020e010364656c0702040103652e6307021202022f6307020c02026c73070205010366652f07020b01036c732f07020601036d6f6407020201036f6465070203010372617407020f0103732f63070207010374652e07021104080806080708070708080707080808080808');
INSERT INTO search_text_data VALUES(1099511627777,X'000000ac04300a626f01060101050103202330010601010901032e636f01030d01032f6f6c0103090103626f780108010102060103636f6201030e0103642e6301030c02022f6f010308010365642f01030702026d6f01030301036c642e01030b01036d6f7601030401036f6c6401030a020276650103050202780a01060101030301200106010107010372656d01030201037665640103060103780a620106010104020220230106010108040a0a08080b080807080708080807090808080a');
INSERT INTO search_text_data VALUES(1236950581249,X'0000006304302e636f03030c01032f63750303080103636f6203030d02027574030309010364656c0303040103656c7303030501036c732f03030601036d6f6403030201036f64650303030103732f630303070103742e6303030b010375742e03030a040808080708080808080808');
INSERT INTO search_text_data VALUES(1374389534721,X'000000ac04300a626f02060101050103202330020601010901032e636f02030d01032f636f0203080103626f780208010102060103636f6202030e030170020309010364656c0203040103656c7302030501036c732f02030601036d6f6402030201036f64650203030202707902030a0202780a02060101030301200206010107010370792e02030b0103732f630203070103780a6202060101040202202302060101080103792e6302030c040a0a08080b0806080808080807090808080a09');
INSERT INTO search_text_data VALUES(1511828488193,X'000000e904300a626f0506010105010320233005060101090103212f6205031101032e636f05031602027a6905030d01032f626f05031202027061050308010361636b05030a0103626f78050b13010102060103636b2e05030b02026f62050317010364656c0503040103656c73050305010369702105030f01036b2e7a05030c01036c732f05030601036d6f6405030201036f64650503030202780a0506010103030120050601010703012e050314010370212f050310020261630503090103732f700503070103780a62050601010402022023050601010802022e6305031501037a697005030e040a0a0808070807080c0807080808080808080908060807080a0907');
INSERT INTO search_text_data VALUES(1649267441665,X'000000ac04300a626f04060101050103202330040601010901032e636f04030d01032f6c6f0403080103626f780408010102060103636f6204030e010364656c0403040103656c7304030501036c6f730403090202732f04030601036d6f6404030201036f64650403030202737404030a0202780a040601010303012004060101070103732f6c0403070202742e04030b0103742e6304030c0103780a620406010104020220230406010108040a0a08080b080808080708080709080807080a');
INSERT INTO search_text_data VALUES(1786706395137,X'0000012104300a6372070801010a080103202330070601011601032e636f07031302027467070601010601032f636107030803017207030d0103610a6307060101090202666507030a02027465070b1001010d08010363616607030902026f6207031402027261070b0e01010b080103642e7407060101050202656c0703040103650a63070601010f02022023070601011502022e6307031202022f6307030c02026c73070305010366652f07030b010367610a070601010801036c732f07030601036d6f6407030201036f642e070601010403016507030302026f6407060101030103726174070b0f01010c080103732f63070307010374650a070601010e030120070601011403012e0703110202676107060101070103776f6f0706010102040b0a080908060a070b08070b0a070a09070707080a08080a06090c080a080609');
INSERT INTO search_text_data VALUES(1924145348609,X'0000024904300a616906060101230202626106060101070202636106060101160202666c060601011d02026c61060601011102027069060601012702027265060801012c0602027769060601010c0103206f6e060601013402027069060601013701032e633406030e01032f73630603080103610a66060601011c02026972060601012402026c6c060601010902026d6506060101180301700606010113020274650606010104010362616c0606010108010363346406030f0202616d06060101170202656e06030a0202726106060101020103640a72060601012f0202206f06060101330202656c0603040103650a62060601010603016c0606010110030172060601012b02022e6306030d0202640a060601012e030120060601013202026c7306030502026e6506030b02027261060601011a0103666c6f060601011e0103696e650608010129120202720a0606010125030165060601010e01036c0a77060601010b0202616d060601011202026c0a060601010a02026f6f060601011f0202732f06030601036d6572060601011902026f640603020202700a060601011401036e207006060101360202650a060601012a03012e06030c01036f646506030302026e20060601013502026f7206060101200202720a06060101210103700a6306060101150202696e0608010128120103720a61060601012203017006060101260202610a060601011b03017406060101030202650a060601010f030164060801012d060103732f7306030702026365060309010374650a06060101050103776972060601010d040a09090909090a090a0908080a09090908090a080907090a09070a08080709080707090a0b09080a090909070a07090a0906080909090a0a0a080908090908070a');
CREATE TABLE IF NOT EXISTS 'search_text_idx'(segid, term, pgno, PRIMARY KEY(segid, term)) WITHOUT ROWID;
INSERT INTO search_text_idx VALUES(1,X'',2);
INSERT INTO search_text_idx VALUES(2,X'',2);
INSERT INTO search_text_idx VALUES(3,X'',2);
INSERT INTO search_text_idx VALUES(4,X'',2);
INSERT INTO search_text_idx VALUES(5,X'',2);
INSERT INTO search_text_idx VALUES(6,X'',2);
INSERT INTO search_text_idx VALUES(7,X'',2);
INSERT INTO search_text_idx VALUES(8,X'',2);
INSERT INTO search_text_idx VALUES(9,X'',2);
INSERT INTO search_text_idx VALUES(10,X'',2);
INSERT INTO search_text_idx VALUES(11,X'',2);
INSERT INTO search_text_idx VALUES(12,X'',2);
INSERT INTO search_text_idx VALUES(13,X'',2);
INSERT INTO search_text_idx VALUES(14,X'',2);
CREATE TABLE IF NOT EXISTS 'search_text_content'(id INTEGER PRIMARY KEY, c0, c1);
INSERT INTO search_text_content VALUES(1,'removed/old.cob',replace('box\nbox #0','\n',char(10)));
INSERT INTO search_text_content VALUES(2,'models/copy.cob',replace('box\nbox #0','\n',char(10)));
INSERT INTO search_text_content VALUES(3,'models/cut.cob','');
INSERT INTO search_text_content VALUES(4,'models/lost.cob',replace('box\nbox #0','\n',char(10)));
INSERT INTO search_text_content VALUES(5,'models/pack.zip!/box.cob',replace('box\nbox #0','\n',char(10)));
INSERT INTO search_text_content VALUES(6,'models/scene.c4d',replace('crate\nball\nwire\nlamp\ncamera\nfloor\nair\npine\nred\nred on pine','\n',char(10)));
INSERT INTO search_text_content VALUES(7,'models/cafe/crate.cob',replace('wood.tga\ncrate\ncrate #0','\n',char(10)));
CREATE TABLE IF NOT EXISTS 'search_text_docsize'(id INTEGER PRIMARY KEY, sz BLOB);
INSERT INTO search_text_docsize VALUES(1,X'0d08');
INSERT INTO search_text_docsize VALUES(2,X'0d08');
INSERT INTO search_text_docsize VALUES(3,X'0c00');
INSERT INTO search_text_docsize VALUES(4,X'0d08');
INSERT INTO search_text_docsize VALUES(5,X'1608');
INSERT INTO search_text_docsize VALUES(6,X'0e38');
INSERT INTO search_text_docsize VALUES(7,X'1315');
CREATE TABLE IF NOT EXISTS 'search_text_config'(k PRIMARY KEY, v) WITHOUT ROWID;
INSERT INTO search_text_config VALUES('version',4);
CREATE TABLE texture_folders (
  prefix TEXT NOT NULL,
  path TEXT NOT NULL,
  PRIMARY KEY (prefix, path)
) STRICT, WITHOUT ROWID;
INSERT INTO texture_folders VALUES('','/stored/maps');
INSERT INTO texture_folders VALUES('D:\ART','/stored/art');
CREATE TABLE search_folder_files (
  folder TEXT NOT NULL,
  -- Relative to the folder, with forward slashes.
  path TEXT NOT NULL,
  version TEXT NOT NULL,
  key TEXT NOT NULL,
  short_key TEXT NOT NULL,
  PRIMARY KEY (folder, path)
) STRICT, WITHOUT ROWID;
CREATE TABLE polled_files (
  asset_id INTEGER NOT NULL REFERENCES readings (asset_id) ON DELETE CASCADE,
  path TEXT NOT NULL,
  -- Empty if it was not there.
  version TEXT NOT NULL,
  PRIMARY KEY (asset_id, path)
) STRICT, WITHOUT ROWID;
CREATE TABLE export_presets (
  -- The name in lower case.
  key TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  settings TEXT NOT NULL
) STRICT, WITHOUT ROWID;
INSERT INTO export_presets VALUES('double','Double','{"unit":null,"scale":2,"up":null,"place":"keep","merge":false,"animation":true,"hidden":false,"maxTextureSize":null,"compression":"none","maxTriangles":null,"size":1024,"format":"stl","layout":"flat","name":"{name}","existing":"update"}');
CREATE TABLE standing_exports (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  -- Both are absolute.
  folder TEXT NOT NULL,
  destination TEXT NOT NULL,
  settings TEXT NOT NULL,
  UNIQUE (folder, destination)
) STRICT;
INSERT INTO standing_exports VALUES(1,'/stored/models','/stored/exports','{"unit":null,"scale":2,"up":null,"place":"keep","merge":false,"animation":true,"hidden":false,"maxTextureSize":null,"compression":"none","maxTriangles":null,"size":1024,"format":"stl","layout":"flat","name":"{name}","existing":"update"}');
CREATE TABLE standing_results (
  export_id INTEGER NOT NULL REFERENCES standing_exports (id) ON DELETE CASCADE,
  asset_id INTEGER NOT NULL REFERENCES assets (id) ON DELETE CASCADE,
  path TEXT NOT NULL,
  revision INTEGER NOT NULL,
  -- 'exported', 'failed', or 'passed' for a file that is itself an output.
  outcome TEXT NOT NULL,
  problem TEXT,
  PRIMARY KEY (export_id, asset_id)
) STRICT, WITHOUT ROWID;
INSERT INTO standing_results VALUES(1,2,'copy.cob',1,'exported',NULL);
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('roots',3);
INSERT INTO sqlite_sequence VALUES('assets',7);
INSERT INTO sqlite_sequence VALUES('shapes',3);
INSERT INTO sqlite_sequence VALUES('embedded_images',1);
INSERT INTO sqlite_sequence VALUES('standing_exports',1);
CREATE TABLE folders (
  root_id INTEGER NOT NULL REFERENCES roots (id) ON DELETE CASCADE,
  -- An archive's ends in "!".
  path TEXT NOT NULL,
  file_id TEXT NOT NULL,
  -- One that is gone is kept until the round ends, since it may turn up under another root.
  present INTEGER NOT NULL,
  PRIMARY KEY (root_id, path)
) STRICT, WITHOUT ROWID;
INSERT INTO folders VALUES(1,'Café','2477185:1798173325257.9097',1);
CREATE INDEX folders_by_file_id ON folders (file_id);
CREATE UNIQUE INDEX assets_by_path ON assets (root_id, path) WHERE present;
CREATE INDEX assets_gone ON assets (root_id, path) WHERE NOT present;
CREATE INDEX assets_by_name ON assets (sort_name) WHERE present;
CREATE INDEX assets_to_read ON assets (id) WHERE needs_reading AND present;
CREATE INDEX assets_in_the_cloud ON assets (root_id) WHERE placeholder AND present;
CREATE INDEX assets_by_file_id ON assets (file_id);
CREATE INDEX assets_replaced ON assets (former_file_id) WHERE former_file_id IS NOT NULL;
CREATE INDEX assets_by_hash ON assets (content_hash, present);
CREATE INDEX assets_by_arrival ON assets (arrived_in);
CREATE INDEX labels_by_kind ON labels (kind, key);
CREATE TRIGGER label_added AFTER INSERT ON labels
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE TRIGGER label_moved AFTER UPDATE ON labels
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE TRIGGER label_removed AFTER DELETE ON labels
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE TRIGGER shelf_added AFTER INSERT ON shelves
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE TRIGGER shelf_removed AFTER DELETE ON shelves
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE TRIGGER root_added AFTER INSERT ON roots
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE TRIGGER root_changed AFTER UPDATE OF path, removed, paused, ignored ON roots
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE TRIGGER labelled_file_changed
AFTER UPDATE OF path, present, content_hash, file_id, answered ON assets
WHEN (old.root_id, old.path, old.present, old.content_hash, old.file_id, old.answered)
    IS NOT (new.root_id, new.path, new.present, new.content_hash, new.file_id, new.answered)
  AND EXISTS (SELECT 1 FROM labels WHERE asset_id = new.id)
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE INDEX shapes_by_size ON shapes (triangles, radius);
CREATE INDEX chunk_types_by_type ON chunk_types (type COLLATE NOCASE);
CREATE INDEX file_references_by_key ON file_references (key);
CREATE TRIGGER relink_added AFTER INSERT ON labels WHEN new.kind = 'relink'
BEGIN UPDATE assets SET needs_reading = 1, revision = revision + 1 WHERE id = new.asset_id; END;
CREATE TRIGGER relink_moved AFTER UPDATE ON labels WHEN new.kind = 'relink'
BEGIN UPDATE assets SET needs_reading = 1, revision = revision + 1 WHERE id = new.asset_id; END;
CREATE TRIGGER relink_removed AFTER DELETE ON labels WHEN old.kind = 'relink'
BEGIN UPDATE assets SET needs_reading = 1, revision = revision + 1 WHERE id = old.asset_id; END;
CREATE TRIGGER texture_folder_added AFTER INSERT ON texture_folders
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE TRIGGER texture_folder_removed AFTER DELETE ON texture_folders
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE INDEX other_files_by_key ON other_files (key);
CREATE INDEX other_files_by_short_key ON other_files (short_key);
CREATE INDEX search_folder_files_by_key ON search_folder_files (key);
CREATE INDEX search_folder_files_by_short_key ON search_folder_files (short_key);
CREATE INDEX file_references_by_short_key ON file_references (short_key);
CREATE INDEX file_references_by_path ON file_references (path);
CREATE INDEX file_references_by_cause ON file_references (cause) WHERE cause IS NOT NULL;
CREATE INDEX polled_files_by_path ON polled_files (path, version);
CREATE TRIGGER export_preset_added AFTER INSERT ON export_presets
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE TRIGGER export_preset_removed AFTER DELETE ON export_presets
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE TRIGGER standing_export_added AFTER INSERT ON standing_exports
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE TRIGGER standing_export_removed AFTER DELETE ON standing_exports
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;
CREATE INDEX standing_results_by_asset ON standing_results (asset_id);
CREATE TRIGGER orientation_added AFTER INSERT ON labels WHEN new.kind IN ('up', 'view')
BEGIN UPDATE assets SET needs_reading = 1, revision = revision + 1 WHERE id = new.asset_id; END;
CREATE TRIGGER orientation_moved AFTER UPDATE ON labels WHEN new.kind IN ('up', 'view')
BEGIN UPDATE assets SET needs_reading = 1, revision = revision + 1 WHERE id = new.asset_id; END;
CREATE TRIGGER orientation_removed AFTER DELETE ON labels WHEN old.kind IN ('up', 'view')
BEGIN UPDATE assets SET needs_reading = 1, revision = revision + 1 WHERE id = old.asset_id; END;
CREATE INDEX assets_by_format ON assets (format, sort_name) WHERE present;
CREATE INDEX assets_by_size ON assets (size DESC, sort_name) WHERE present;
CREATE INDEX assets_by_date ON assets (modified DESC, sort_name) WHERE present;
CREATE INDEX assets_in_path_order ON assets (root_id, path COLLATE NOCASE) WHERE present;
CREATE INDEX assets_by_shape ON assets (shape_id, content_hash, sort_name) WHERE present;
CREATE INDEX assets_waiting ON assets (root_id)
WHERE needs_reading AND present AND (fetched OR NOT placeholder);
CREATE INDEX readings_by_triangles ON readings (triangles);
CREATE INDEX readings_with_animations ON readings (asset_id) WHERE animations > 0;
CREATE INDEX readings_with_lights ON readings (asset_id) WHERE lights > 0;
CREATE INDEX readings_with_cameras ON readings (asset_id) WHERE cameras > 0;
CREATE INDEX readings_lacking_textures ON readings (asset_id) WHERE missing_textures > 0;
CREATE INDEX readings_with_damage ON readings (asset_id) WHERE damaged;
CREATE INDEX readings_by_error ON readings (error_code) WHERE error_code IS NOT NULL;
CREATE INDEX file_references_by_name ON file_references (name);
CREATE INDEX readings_by_reader ON readings (read_as, reader_version);
CREATE TRIGGER reading_removed AFTER DELETE ON readings
BEGIN UPDATE state SET needs_tidying = 1 WHERE NOT needs_tidying; END;
CREATE INDEX assets_identical ON assets (id) WHERE shares_hash AND size > 0;
CREATE INDEX assets_of_one_shape ON assets (id) WHERE shares_shape;
CREATE TRIGGER hash_changed AFTER UPDATE OF content_hash, present ON assets
WHEN (old.content_hash, old.present) IS NOT (new.content_hash, new.present)
BEGIN
  UPDATE assets SET shares_hash = present AND EXISTS (
    SELECT 1 FROM assets AS other
    WHERE other.content_hash = assets.content_hash AND other.present = 1 AND other.id != assets.id)
  WHERE id IN (
    new.id,
    (SELECT id FROM assets WHERE content_hash = old.content_hash AND present = 1 AND id != new.id),
    (SELECT id FROM assets WHERE content_hash = new.content_hash AND present = 1 AND id != new.id));
END;
CREATE TRIGGER shape_changed AFTER UPDATE OF shape_id, content_hash, present ON assets
WHEN (old.shape_id, old.content_hash, old.present) IS NOT (new.shape_id, new.content_hash, new.present)
BEGIN
  UPDATE assets SET shares_shape = NOT shares_shape
  WHERE present AND id != new.id AND shape_id IN (
    SELECT shape FROM (SELECT old.shape_id AS shape UNION ALL SELECT new.shape_id)
    WHERE (SELECT shares_shape FROM assets WHERE shape_id = shape AND present AND id != new.id) != (
      (SELECT min(content_hash) FROM assets WHERE shape_id = shape AND present) IS NOT
      (SELECT max(content_hash) FROM assets WHERE shape_id = shape AND present)));

  UPDATE assets SET shares_shape = present AND
    (SELECT min(content_hash) FROM assets WHERE shape_id = new.shape_id AND present) IS NOT
    (SELECT max(content_hash) FROM assets WHERE shape_id = new.shape_id AND present)
  WHERE id = new.id;
END;
CREATE TRIGGER standing_export_moved AFTER UPDATE ON standing_exports
WHEN (old.folder, old.destination) IS NOT (new.folder, new.destination)
BEGIN UPDATE state SET needs_backup = 1; END;
PRAGMA writable_schema=OFF;
COMMIT;
PRAGMA user_version = 7;
