-- CreateTable
CREATE TABLE "Residue" (
    "kind" TEXT NOT NULL,
    "n" INTEGER NOT NULL,
    "area" INTEGER NOT NULL,
    "prime" BIGINT NOT NULL,
    "residue" BIGINT NOT NULL,
    "checksum" TEXT NOT NULL,

    PRIMARY KEY ("kind", "n", "area", "prime")
);
