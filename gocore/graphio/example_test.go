package graphio_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"dbcm/gocore/graphio"
)

func Example() {
	file := strings.NewReader("Time;From;To\n1;Ann Lee;Bo\n2;Bo;Ann Lee\n3;Bo;Cy\n")
	net, err := graphio.ReadNetwork(nil, file, graphio.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(net.Edges, net.Repeats)
	if err := graphio.Write(nil, os.Stdout, net, graphio.CSV, ""); err != nil {
		log.Fatal(err)
	}
	// Output:
	// [[0 1] [1 2]] 1
	// source,target
	// Ann Lee,Bo
	// Bo,Cy
}
