-- CreateTable
CREATE TABLE "Row" (
    "kind" TEXT NOT NULL,
    "n" INTEGER NOT NULL,
    "storedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "outline" BLOB NOT NULL,
    "checksum" TEXT NOT NULL,

    PRIMARY KEY ("kind", "n")
);

-- CreateTable
CREATE TABLE "Chunk" (
    "kind" TEXT NOT NULL,
    "n" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "checksum" TEXT NOT NULL,
    "data" BLOB NOT NULL,

    PRIMARY KEY ("kind", "n", "position"),
    CONSTRAINT "Chunk_kind_n_fkey" FOREIGN KEY ("kind", "n") REFERENCES "Row" ("kind", "n") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Count" (
    "kind" TEXT NOT NULL,
    "n" INTEGER NOT NULL,
    "area" INTEGER NOT NULL,
    "checksum" TEXT NOT NULL,
    "data" BLOB NOT NULL,

    PRIMARY KEY ("kind", "n", "area")
);
