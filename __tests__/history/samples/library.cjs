// The program that wrote format-1-classes.txt, at commit f24115d, and format-2.txt.
exports.createLibrary = ({ makeAutoObservable, observable }) => {
  class Price {
    constructor(cents = 0) {
      this.cents = cents;
    }
    format() {}
  }
  class Book {
    id = 0;
    title = "";
    constructor(shelf) {
      this.shelf = shelf;
      makeAutoObservable(this, { shelf: false });
    }
  }
  class Shelf {
    books = [];
    open = null;
    fee = new Price();
    loans = new Map();
    constructor() {
      makeAutoObservable(this);
    }
  }
  const root = { shelf: new Shelf(), zoom: observable.box(1), prefs: observable({ a: 1, b: 2 }) };
  return { root, Book, Price, revive: { books: (_data, { owner }) => new Book(owner) } };
};

exports.fill = ({ root: { shelf, zoom, prefs }, Book, Price }) => {
  shelf.books.push(Object.assign(new Book(shelf), { id: 7, title: "Café \uFFFD 予定" }));
  shelf.open = shelf.books[0];
  shelf.fee = new Price(250);
  shelf.loans.set(7, new Set([new Date(86_400_000)]));
  zoom.set(1.5);
  prefs.a = undefined;
};
